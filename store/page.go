package store

// bbolt trusts its pages: it follows a branch that names itself for ever, and
// takes a wrong count or pointer for the truth. So the store reads the pages
// itself, and bbolt descends a tree only to write, once [survey] has found it sound.
//
// Numbers are in the machine's byte order. A page begins with
//
//	id (8 bytes), kind (2), count (2), number of further pages that it runs into (4)
//
// A branch or a leaf goes on with count elements of 16 bytes, and then with their
// keys and values, in the same order and without gaps, and with zeros. An offset
// counts from its element.
//
//	branch: offset (4), key size (4), child page (8)
//	leaf:   flags (4), offset (4), key size (4), value size (4)
//
// Keys ascend, and a branch's key is the first key of that child.

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"sort"
	"sync/atomic"
	"unsafe"

	bolt "go.etcd.io/bbolt"
)

const (
	pageHeaderSize, elementSize, bucketHeaderSize = 16, 16, 16

	kindBranch, kindLeaf, kindFreelist = 0x01, 0x02, 0x10
	// flagBucket marks an element whose value is a bucket.
	flagBucket = 0x01
	// headerPages is how many pages at the start of the file hold its header.
	headerPages = 2
	// minPageSize is the least that bbolt looks for.
	minPageSize = 1024
	// maxDepth is beyond the depth of any tree that fits on a disk.
	maxDepth = 64
)

func uint16At(b []byte, at int) int    { return int(binary.NativeEndian.Uint16(b[at:])) }
func uint32At(b []byte, at int) uint64 { return uint64(binary.NativeEndian.Uint32(b[at:])) }
func uint64At(b []byte, at int) uint64 { return binary.NativeEndian.Uint64(b[at:]) }

// pages is the file as one transaction found it. Its bytes die with the transaction.
type pages struct {
	data []byte
	size int // of one page
	// inspected, if not nil, spares looking at the layout of a page twice.
	inspected *pageSet
}

// pageSet is a set of pages of one commit of an open file. It is safe for concurrent use.
type pageSet struct {
	db     *bolt.DB
	commit int
	bits   []atomic.Uint32
}

func (s *pageSet) has(id uint64) bool { return s != nil && s.bits[id/32].Load()>>(id%32)&1 == 1 }

func (s *pageSet) add(id uint64) {
	if s != nil {
		s.bits[id/32].Or(1 << (id % 32))
	}
}

// inspectedIn returns the pages that readers of the same commit have found well laid out.
func (f *file) inspectedIn(tx *bolt.Tx, p pages) *pageSet {
	s := f.inspected.Load()
	if s == nil || s.db != tx.DB() || s.commit != tx.ID() {
		s = &pageSet{tx.DB(), tx.ID(), make([]atomic.Uint32, p.count()/32+1)}
		f.inspected.Store(s)
	}
	return s
}

// pagesOf relies on the file being no shorter than the transaction says.
func pagesOf(tx *bolt.Tx) pages {
	info := tx.DB().Info() // Data is the address of bbolt's memory map, which Go does not manage
	return pages{data: unsafe.Slice((*byte)(unsafe.Add(nil, info.Data)), tx.Size()), size: info.PageSize}
}

func (p pages) count() uint64 { return uint64(len(p.data) / p.size) }

// read returns a page with those that it runs into, or nil if it is not in the file or has another id.
func (p pages) read(id uint64) []byte {
	if id < headerPages || id >= p.count() {
		return nil
	}
	page := p.data[int(id)*p.size:]
	further := uint32At(page, 12)
	if uint64At(page, 0) != id || further >= p.count()-id {
		return nil
	}
	return page[:int(further+1)*p.size]
}

// node is a branch or a leaf.
type node []byte

func (n node) isLeaf() bool       { return uint16At(n, 8) == kindLeaf }
func (n node) count() int         { return uint16At(n, 10) }
func (n node) child(i int) uint64 { return uint64At(n, pageHeaderSize+i*elementSize+8) }

// bounds returns where the key of element i starts, where its value starts, and where that ends.
func (n node) bounds(i int) (key, value, end uint64) {
	at := pageHeaderSize + i*elementSize
	if !n.isLeaf() {
		key = uint64(at) + uint32At(n, at)
		value = key + uint32At(n, at+4)
		return key, value, value
	}
	key = uint64(at) + uint32At(n, at+4)
	value = key + uint32At(n, at+8)
	return key, value, value + uint32At(n, at+12)
}

func (n node) element(i int) (key, value []byte) {
	k, v, end := n.bounds(i)
	return n[k:v:v], n[v:end:end]
}

func (n node) key(i int) []byte {
	key, _ := n.element(i)
	return key
}

// seek returns the last element from i on whose key is not beyond start, or else i.
func (n node) seek(i int, start []byte) int {
	beyond := func(step int) bool { return bytes.Compare(n.key(i+1+step), start) > 0 }
	if rest := n.count() - i - 1; rest > 0 && !beyond(0) {
		return i + sort.Search(rest, beyond)
	}
	return i
}

// inspect reports whether n is laid out as a branch, or as a leaf whose elements
// have these flags, and whether its keys ascend and the last one is whole.
func (n node) inspect(flags uint64) (readable, ordered bool) {
	if len(n) < pageHeaderSize || !n.isLeaf() && (uint16At(n, 8) != kindBranch || n.count() == 0) {
		return false, false
	}
	next := uint64(pageHeaderSize + n.count()*elementSize)
	if next > uint64(len(n)) {
		return false, false
	}
	var zeros [8]byte
	last, ascending := []byte(nil), true
	for i := range n.count() {
		key, value, end := n.bounds(i)
		if key != next || value == key || value-key > bolt.MaxKeySize || end > uint64(len(n)) ||
			n.isLeaf() && uint32At(n, pageHeaderSize+i*elementSize) != flags {
			return false, false
		}
		ascending = ascending && bytes.Compare(last, n[key:value]) < 0
		last, next = n[key:value], end
	}
	return true, ascending && bytes.HasPrefix(zeros[:], n[next:min(next+uint64(len(zeros)), uint64(len(n)))])
}

// tree is the B+ tree of one bucket.
type tree struct {
	pages
	name     []byte // nil for the table of contents, whose values are the other buckets
	root     uint64
	inline   node // in place of a root page, for a small bucket
	sequence uint64
}

func contentsOf(tx *bolt.Tx) tree {
	return tree{pages: pagesOf(tx), root: uint64(tx.Cursor().Bucket().Root())}
}

// bucket returns the tree that a value in the table of contents describes. If the
// value is too short, or nil for a bucket that is missing, the tree cannot be read.
func (t tree) bucket(name, value []byte) tree {
	b := tree{pages: t.pages, name: name}
	if len(value) >= bucketHeaderSize {
		b.root, b.sequence, b.inline = uint64At(value, 0), uint64At(value, 8), value[bucketHeaderSize:]
	}
	return b
}

// damagedPage is the error of a page of a tree.
type damagedPage struct {
	table string
	id    uint64
	// skipped says that the page's elements were not visited. If they were, it is only their keys that are wrong.
	skipped bool
}

func (d damagedPage) Unwrap() error { return ErrDamaged }

func (d damagedPage) Error() string {
	place, flaw := "the table of contents", "has wrong keys"
	if d.table != "" {
		place = fmt.Sprintf("the table %q", d.table)
	}
	if d.id != 0 {
		place = fmt.Sprintf("page %d of %s", d.id, place)
	}
	if d.skipped {
		flaw = "cannot be read"
	}
	return fmt.Sprintf("%v: %s %s", ErrDamaged, place, flaw)
}

// visitor is told what a walk meets.
type visitor struct {
	// start is the least key to visit. The function element may raise it, to skip ahead.
	start []byte
	// element ends the walk by returning false.
	element func(key, value []byte) bool
	damage  func(damagedPage)
	// page, if not nil, gets each page that can be read, and how many pages long it is.
	page func(id uint64, length int)
}

// walk visits the elements of t from the key v.start on, and verifies each page
// before it uses it. It goes on past a damaged page, and always ends.
func (t *tree) walk(v *visitor) { t.descend(t.root, 0, nil, nil, v) }

// descend walks the subtree whose keys should begin with first and stay below
// limit, where nil is no bound. It returns false if the visitor has had enough.
func (t *tree) descend(id uint64, depth int, first, limit []byte, v *visitor) bool {
	n, ordered := t.open(id, depth, first, limit, v)
	if n == nil {
		return true
	}
	for i := 0; i < n.count(); i++ {
		if ordered && v.start != nil {
			i = n.seek(i, v.start)
		}
		key, value := n.element(i)
		if n.isLeaf() {
			if bytes.Compare(key, v.start) >= 0 && !v.element(key, value) {
				return false
			}
			continue
		}
		next := limit
		if i+1 < n.count() {
			next = n.key(i + 1)
		}
		if !t.descend(n.child(i), depth+1, key, next, v) {
			return false
		}
	}
	return true
}

// open returns a page of t, or nil if it cannot be used. A leaf with wrong keys
// is reported but returned, since records have checksums of their own.
func (t *tree) open(id uint64, depth int, first, limit []byte, v *visitor) (_ node, ordered bool) {
	n, inline, flags := node(t.read(id)), id == 0 && depth == 0, uint64(0)
	if inline {
		n = t.inline
	}
	if t.name == nil {
		flags = flagBucket
	}
	readable, ordered := true, true
	if shared := n != nil && !inline && flags == 0; !shared || !t.inspected.has(id) {
		if readable, ordered = n.inspect(flags); shared && ordered {
			t.inspected.add(id)
		}
	}
	switch {
	case !readable:
	case inline:
		readable = n.isLeaf() && (n.count() > 0 || len(n) == pageHeaderSize)
	case n.count() == 0: // an empty bucket is always inline
		readable = t.name == nil && depth == 0
	default:
		ordered = ordered && (first == nil || bytes.Equal(n.key(0), first)) && (limit == nil || bytes.Compare(n.key(n.count()-1), limit) < 0)
		readable = n.isLeaf() || ordered && depth < maxDepth
	}
	if !readable || !ordered {
		v.damage(damagedPage{table: string(t.name), id: id, skipped: !readable})
	}
	if !readable {
		return nil, false
	}
	if v.page != nil && !inline {
		v.page(id, len(n)/t.size)
	}
	return n, ordered
}
