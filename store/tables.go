package store

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

	bolt "go.etcd.io/bbolt"

	"github.com/curvedb/curvedb/index"
)

// format is the version of the file's layout that this release reads and writes.
const format = 1

// The buckets of the file, and the keys of the first.
var (
	bucketMeta    = []byte("curvedb")
	bucketRecords = []byte("records") // name → row
	bucketIndex   = []byte("index")   // place and name → a family's screen or a figure's nearPlace; and nearPlace and name → nothing
	bucketLabels  = []byte("labels")  // see markName
	bucketCatalog = []byte("catalog") // each name that a catalog has installed

	keyFormat     = []byte("format")
	keyIndex      = []byte("index")      // the index.Version that built the index
	keyCatalog    = []byte("catalog")    // the catalog's edition
	keySignatures = []byte("signatures") // see tables.stamp
)

var tableNames = [...][]byte{bucketMeta, bucketRecords, bucketIndex, bucketLabels, bucketCatalog}

// table is a bucket in one transaction. A reader walks its pages, and panics with
// a [damagedPage] for [file.guard] to catch. A writer has to see its own changes,
// and asks bbolt.
type table struct {
	tree
	writer *bolt.Bucket // nil in a transaction that only reads
}

// from yields the keys and values from start on. They die with the transaction.
func (b *table) from(start []byte) iter.Seq2[[]byte, []byte] {
	return func(yield func(key, value []byte) bool) {
		if b.writer == nil {
			b.walk(&visitor{start: start, element: yield, damage: func(d damagedPage) { panic(d) }})
			return
		}
		c := b.writer.Cursor()
		for key, value := c.Seek(start); key != nil && yield(key, value); key, value = c.Next() {
		}
	}
}

// get returns the value of a key, or nil.
func (b *table) get(key []byte) []byte {
	if b.writer != nil {
		return b.writer.Get(key)
	}
	for found, value := range b.from(key) {
		if bytes.Equal(found, key) {
			return value
		}
		break
	}
	return nil
}

// tables is the buckets of one transaction. The sequence number of meta counts
// the changes to families.
type tables struct {
	path                                  string
	meta, records, index, labels, catalog table
	// pending holds the index entries and labels yet to be written, nil to
	// delete one. bbolt takes quadratic time over keys in random order.
	pending [2][]change
	// placed holds the near places that this transaction has given, which may still be pending.
	placed map[string]nearPlace

	lastCommit int      // before this transaction
	progress   progress // what a writer is going to stamp
}

// isBlank reports whether nothing has ever been committed to the file.
func isBlank(tx *bolt.Tx) bool {
	contents, firstID := contentsOf(tx), 1
	if tx.Writable() {
		firstID++
	}
	root := node(contents.read(contents.root))
	return tx.ID() <= firstID && root != nil && root.count() == 0
}

func initialize(tx *bolt.Tx) error {
	if !isBlank(tx) {
		return nil
	}
	for _, name := range tableNames {
		if _, err := tx.CreateBucket(name); err != nil {
			return err
		}
	}
	meta := tx.Bucket(bucketMeta)
	return errors.Join(meta.Put(keyFormat, []byte(strconv.Itoa(format))), meta.Put(keyIndex, []byte(index.Version())),
		meta.Put(keySignatures, []byte(stampHead(tx.ID(), 0)+string(complete))))
}

// tables checks the format in every transaction, as another release may have had its turn.
func (s *Store) tables(tx *bolt.Tx) (*tables, error) {
	t, contents := &tables{path: s.file.path, lastCommit: tx.ID()}, table{tree: contentsOf(tx)}
	if tx.Writable() {
		t.lastCommit--
	} else {
		contents.inspected = s.file.inspectedIn(tx, contents.pages)
	}
	var values [len(tableNames)][]byte
	for name, value := range contents.from(nil) {
		if i := slices.IndexFunc(tableNames[:], func(known []byte) bool { return bytes.Equal(known, name) }); i >= 0 {
			values[i] = value
		}
	}
	if values[0] == nil {
		return nil, fmt.Errorf("%s: %w", t.path, ErrForeign)
	}
	for i, b := range t.all() {
		if b.tree = contents.bucket(tableNames[i], values[i]); tx.Writable() {
			b.writer = tx.Bucket(b.name)
		}
	}
	switch found, _ := strconv.Atoi(string(t.meta.get(keyFormat))); {
	case found > format:
		return nil, fmt.Errorf("%s: %w: it has format %d, and this release reads format %d", t.path, ErrNewer, found, format)
	case found < 1:
		return nil, fmt.Errorf("%s: %w: it does not say which format it has", t.path, ErrDamaged)
	}
	return t, nil
}

// all lists the tables in the order of tableNames.
func (t *tables) all() [len(tableNames)]*table {
	return [...]*table{&t.meta, &t.records, &t.index, &t.labels, &t.catalog}
}

func (s *Store) view(read func(*tables) error) error {
	return s.file.view(func(tx *bolt.Tx) error {
		t, err := s.tables(tx)
		if err != nil {
			return err
		}
		return read(t)
	})
}

func (s *Store) update(write func(*tables) error) error {
	if !s.file.readOnly && !s.file.sound.Load() {
		found, err := s.survey(s.file.life)
		if err := cmp.Or(err, found.refusal(s.file.path)); err != nil {
			return err
		}
	}
	return s.file.update(func(tx *bolt.Tx) error {
		t, err := s.tables(tx)
		if err != nil {
			return err
		}
		t.progress = t.signatures()
		if err := write(t); err != nil {
			return err
		}
		if err := t.flush(); err != nil {
			return err
		}
		return t.stamp()
	})
}

// checkIndex refuses an index in which this release would look in the wrong places.
func (t *tables) checkIndex() error {
	if string(t.meta.get(keyIndex)) != index.Version() {
		return fmt.Errorf("%s: %w; run curvectl check --rebuild with the right to write", t.path, ErrStale)
	}
	return nil
}

// row returns the row called name, or nil.
func (t *tables) row(name string) (*row, error) {
	value := t.records.get([]byte(name))
	if value == nil {
		return nil, nil
	}
	return decodeRow(name, value)
}

// indexed returns a record that an index entry or a label has named.
func (t *tables) indexed(name string) (*Stored, error) {
	r, err := t.row(name)
	if err != nil {
		return nil, err
	}
	if r == nil {
		return nil, strayEntry(name)
	}
	return r.stored()
}

func strayEntry(name string) error {
	return fmt.Errorf("%w: the index names %.80q, which is not stored; run curvectl check --rebuild", ErrDamaged, name)
}

func indexKey(place index.Place, name string) string { return string(place[:]) + name }

// indexedName returns the name in a key of the index.
func indexedName(key []byte) string {
	size := len(index.Place{})
	if isNearKey(key) {
		size = nearPlaceSize
	}
	return string(key[min(size, len(key)):])
}

func isFamilyKey(key []byte) bool { return bytes.HasPrefix(key, index.FamilyPrefix()) }

// successor returns the least key that is greater than key.
func successor(key []byte) []byte { return append(bytes.Clone(key), 0) }
