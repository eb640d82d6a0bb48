package store

import (
	"bytes"
	"context"
	"fmt"
	"hash/fnv"
	"math"
	"slices"

	bolt "go.etcd.io/bbolt"
)

// The places of the fields of a header page that the store reads.
const (
	headerFreelist = pageHeaderSize + 32
	headerCommit   = pageHeaderSize + 48
	headerChecksum = pageHeaderSize + 56 // FNV-1a of the fields before it
)

// header returns the header page in force, and whether the other one is damaged.
// Commits write the two in turn, and bbolt takes the newer of those that are whole.
// Nothing may be writing meanwhile.
func (p pages) header() (current []byte, torn bool) {
	for id := range headerPages {
		page, sum := p.data[id*p.size:], fnv.New64a()
		sum.Write(page[pageHeaderSize:headerChecksum])
		if sum.Sum64() != uint64At(page, headerChecksum) {
			torn = true
		} else if current == nil || uint64At(page, headerCommit) > uint64At(current, headerCommit) {
			current = page
		}
	}
	return current, torn
}

// tornHeader says what it means that one header page is damaged.
const tornHeader = "one of the file's two headers is damaged, as by a power cut, so its last write may be lost; " +
	"see whether that write is there, and then run curvectl check --rebuild"

// findings is what a survey has found wrong with the pages of a file.
type findings struct {
	problems []error
	// skipped names the tables that have a page that cannot be read.
	skipped []string
	// unreached says that some page is neither in a tree nor known to be free.
	unreached bool
	// noFreelist says that the list of free pages cannot be read, which bbolt must do to open the file for writing.
	noFreelist bool
}

// survey verifies every page of every tree, and that each page of the file is
// either used once or free. If it finds no problem, bbolt can write to the file
// without going astray or overwriting what is in use. Nothing may be writing meanwhile.
func survey(ctx context.Context, tx *bolt.Tx) (findings, error) {
	contents := contentsOf(tx)
	s := surveyor{ctx: ctx, used: make([]bool, contents.count())}
	buckets := map[string][]byte{}
	s.walk(contents, func(name, value []byte) { buckets[string(name)] = value })
	for _, name := range tableNames {
		s.walk(contents.bucket(name, buckets[string(name)]), func(_, _ []byte) {})
	}
	header, _ := contents.header()
	// A tool may have dropped the list. bbolt then takes all unreached pages for free.
	if id := uint64At(header, headerFreelist); id != math.MaxUint64 {
		if s.noFreelist = !s.freelist(contents.pages, id); s.noFreelist {
			s.add("the list of free pages cannot be read")
		}
		lost := slices.Index(s.used[headerPages:], false)
		if s.unreached = lost >= 0; s.unreached && s.problems == nil {
			s.add("page %d is neither in use nor free", headerPages+lost)
		}
	} else {
		s.noFreelist = s.problems != nil
	}
	return s.findings, ctx.Err()
}

type surveyor struct {
	findings
	ctx  context.Context
	used []bool // for each page
}

func (s *surveyor) add(format string, args ...any) {
	s.problems = append(s.problems, fmt.Errorf("%w: %s", ErrDamaged, fmt.Sprintf(format, args...)))
}

func (s *surveyor) claim(id uint64, length int) {
	run := s.used[id:][:length]
	if twice := slices.Index(run, true); twice >= 0 {
		s.add("page %d is put to two uses", id+uint64(twice))
	}
	for i := range run {
		run[i] = true
	}
}

func (s *surveyor) walk(t tree, element func(key, value []byte)) {
	goOn := true
	t.walk(&visitor{
		element: func(key, value []byte) bool { element(key, value); return goOn },
		page:    func(id uint64, length int) { s.claim(id, length); goOn = s.ctx.Err() == nil },
		damage: func(d damagedPage) {
			if s.problems = append(s.problems, d); d.skipped {
				s.skipped = append(s.skipped, d.table)
			}
		},
	})
}

// freelist claims the page that lists the free ones, and those. After its header
// it holds their ids, led by their number if that is too large for the header.
func (s *surveyor) freelist(p pages, id uint64) (readable bool) {
	page := p.read(id)
	if page == nil || uint16At(page, 8) != kindFreelist {
		return false
	}
	count, ids := uint64(uint16At(page, 10)), page[pageHeaderSize:]
	if count == math.MaxUint16 {
		count, ids = uint64At(ids, 0), ids[8:]
	}
	if count > uint64(len(ids)/8) {
		return false
	}
	s.claim(id, len(page)/p.size)
	for entry := range slices.Chunk(ids[:8*count], 8) {
		free := uint64At(entry, 0)
		if free < headerPages || free >= p.count() {
			return false
		}
		s.claim(free, 1)
	}
	return true
}

// survey surveys the file, and remembers whether it may be written to.
func (s *Store) survey(ctx context.Context) (found findings, err error) {
	err = s.file.steady(func(tx *bolt.Tx) (err error) {
		found, err = survey(ctx, tx)
		return err
	})
	s.file.sound.Store(err == nil && found.problems == nil)
	return found, err
}

// refusal returns the first problem with the way out of it, or nil if there is none.
func (f findings) refusal(path string) error {
	if f.problems == nil {
		return nil
	}
	return fmt.Errorf("%s: %w; nothing can be written to it until curvectl check --rebuild has mended it", path, f.problems[0])
}

// losesRecords reports whether a copy of all but the index and the labels would lack something.
func (f findings) losesRecords(t *tables) bool {
	if slices.ContainsFunc(f.skipped, func(table string) bool { return table != string(bucketIndex) && table != string(bucketLabels) }) {
		return true
	}
	if !f.unreached {
		return false
	}
	// A wrong pointer can cut off sound pages. They held records if the index misses any.
	var missed, reported, doubtful bool // the last two of the leaf in hand
	t.index.walk(&visitor{
		damage: func(d damagedPage) { reported = !d.skipped },
		page:   func(uint64, int) { doubtful, reported = reported, false },
		element: func(key, _ []byte) bool { // a signature may have outlived its record
			missed = !doubtful && !isNearKey(key) && !t.records.has([]byte(indexedName(key)))
			return !missed
		},
	})
	return missed
}

// has reports whether a key is in its place in t, whatever else is wrong there.
func (t *tree) has(key []byte) (found bool) {
	t.walk(&visitor{start: key, damage: func(damagedPage) {}, element: func(next, _ []byte) bool {
		found = bytes.Equal(next, key)
		return false
	}})
	return found
}
