package store

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/internal/pipeline"
)

// Catalog is a set of built-in records that a database follows from one edition
// to the next. Installing an edition adds, updates and removes built-in records.
// It never touches a record that a user stored or replaced, and does not bring
// back one that a user deleted, nor one that has the name of such a record as an alias.
type Catalog struct {
	// Edition is any text that is not empty and changes when the records do.
	Edition string
	// Records is called only if the edition has to be installed.
	Records func() ([]Record, error)
}

func (c *Catalog) prepare(ctx context.Context) ([]*Prepared, error) {
	records, err := c.Records()
	if err != nil {
		return nil, err
	}
	var entries []*Prepared
	err = pipeline.Run(ctx, pipeline.Slice(records), pipeline.Stages[Record, *Prepared]{
		Work: func(ctx context.Context, r Record) (*Prepared, error) {
			p, err := prepare(ctx, &r, true)
			if err != nil && ctx.Err() == nil {
				// Not wrapped: this is no fault of the query that opened the database.
				err = fmt.Errorf("the catalog's %q: %s", r.Name, err.Error())
			}
			return p, err
		},
		Emit: func(p *Prepared) error {
			entries = append(entries, p)
			return nil
		},
	})
	slices.SortFunc(entries, func(a, b *Prepared) int { return strings.Compare(a.name, b.name) })
	return entries, err
}

func (s *Store) install(ctx context.Context, c *Catalog) error {
	entries, err := c.prepare(ctx)
	if err != nil {
		return err
	}
	return s.update(func(t *tables) error {
		if err := t.disownStaleIndex(); err != nil {
			return err
		}
		return t.install(c.Edition, entries)
	})
}

func (t *tables) install(edition string, entries []*Prepared) error {
	installed, former := t.catalog.writer, map[string]bool{}
	var deleted []string
	for name := range t.catalog.from(nil) {
		if former[string(name)] = true; t.records.get(name) == nil {
			deleted = append(deleted, fold(string(name)))
		}
	}
	for _, p := range entries {
		isNew := !former[p.name] && !slices.ContainsFunc(deleted, func(name string) bool { return slices.Contains(p.labels, name+markAlias+p.name) })
		// A damaged record may be a user's, so it is left for them to see.
		old, damage := t.row(p.name)
		if damage == nil && (old == nil && isNew || old != nil && old.builtin) {
			if err := t.put(p); err != nil {
				return err
			}
			if err := installed.Put([]byte(p.name), []byte{}); err != nil {
				return err
			}
		}
		delete(former, p.name)
	}
	for name := range former {
		if old, _ := t.row(name); old != nil && old.builtin {
			if err := t.remove(name); err != nil {
				return err
			}
			if err := installed.Delete([]byte(name)); err != nil {
				return err
			}
		}
	}
	if err := t.meta.writer.Put(keyCatalog, []byte(edition)); err != nil {
		return err
	}
	return t.flush()
}
