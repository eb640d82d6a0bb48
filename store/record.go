package store

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/index"
)

// The limits of one record.
const (
	maxNameBytes   = 1000
	maxAliases     = 100
	maxRecordBytes = 16 << 20
)

// Record is a named curve, shape or family, as its author wrote it.
type Record struct {
	Name        string
	Aliases     []string
	Description string
	Source      string
	Equations   []string
	Definition  engine.Definition
}

// Stored is a record with what the database knows of it.
type Stored struct {
	Record
	// Degree and Group are those of its [index.Entry].
	Degree int
	Group  engine.Group
	// Builtin marks a record of the [Catalog], which later editions may change.
	Builtin bool
}

// Prepared is a record that has been read by the engine and is ready to be written.
type Prepared struct {
	name    string
	labels  []string // the keys in the bucket of labels
	written []byte   // the encoded record
	builtin bool
	entry   index.Entry
	near    nearPlace
}

// Prepare does all the computing that storing r takes, so that it may run on
// many cores and outside a transaction. A bad record gives an [*engine.Error].
func Prepare(ctx context.Context, r *Record) (*Prepared, error) { return prepare(ctx, r, false) }

func prepare(ctx context.Context, r *Record, builtin bool) (*Prepared, error) {
	if err := checkNames(r); err != nil {
		return nil, err
	}
	entry, near, err := locate(ctx, r.Definition, builtin)
	if err != nil {
		return nil, err
	}
	p := &Prepared{name: r.Name, labels: labels(r), written: encodeRecord(r), builtin: builtin, entry: entry, near: near}
	if len(p.written) > maxRecordBytes {
		return nil, &engine.Error{Message: fmt.Sprintf("the record is larger than %d MiB", maxRecordBytes>>20), Limit: true}
	}
	return p, nil
}

// locate reads a definition once, for both of its places.
func locate(ctx context.Context, d engine.Definition, builtin bool) (entry index.Entry, near nearPlace, err error) {
	if !wantsSignature(&d, builtin) {
		entry, err = index.Describe(ctx, d)
		return entry, "", err
	}
	c, err := engine.New(ctx, d)
	if err == nil {
		entry, err = index.Locate(ctx, c)
	}
	if err != nil {
		return entry, "", err
	}
	figure, refusal := c.Figure(ctx)
	near, err = locateNear(ctx, figure, refusal)
	return entry, near, err
}

// Notes returns what the record's author should know about how it is searched.
func (p *Prepared) Notes() []string { return p.entry.Notes }

// Cost returns about how many bytes of memory writing p may take. In a large
// database each of its keys falls on a page of its own, which is then held, taken
// apart, until the transaction ends.
func (p *Prepared) Cost() int {
	const pageCost = 20 << 10
	keys := 1 + len(p.labels)
	if p.near != "" {
		keys++
	}
	return 3*(len(p.written)+len(p.entry.Screen)) + pageCost*keys
}

func checkNames(r *Record) error {
	if r.Name == "" {
		return &engine.Error{Message: `a stored curve needs a "name"`}
	}
	if len(r.Aliases) > maxAliases {
		return &engine.Error{Field: "aliases", Message: fmt.Sprintf("there are more than %d", maxAliases), Limit: true}
	}
	field := "name"
	for _, name := range slices.Concat([]string{r.Name}, r.Aliases) {
		switch {
		case len(name) > maxNameBytes:
			return &engine.Error{Field: field, Message: fmt.Sprintf("a name is longer than %d bytes", maxNameBytes), Limit: true}
		case strings.TrimSpace(name) == "":
			return &engine.Error{Field: field, Message: "a name is blank"}
		case !utf8.ValidString(name):
			return &engine.Error{Field: field, Message: "a name is not UTF-8"}
		}
		field = "aliases"
	}
	return nil
}
