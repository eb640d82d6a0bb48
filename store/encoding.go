package store

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/index"
)

// A value in the bucket of records is
//
//	checksum   4 bytes, the CRC-32 of the name and of all that follows
//	builtin    1 byte
//	place      the record's place in the index
//	degree, order, length of the group's name   unsigned varints
//	the group's name
//	what the author wrote, as fields
//
// A field is a tag byte, a length and that many bytes. A list repeats its tag; a
// map is the list of its sorted keys and their values, and a list of points that
// of their coordinates. Equal records therefore have equal bytes. The tags are
// part of the file format, and never change.
const (
	tagAlias = iota + 1
	tagDescription
	tagSource
	tagEquation
	tagFormula
	tagX
	tagY
	tagZ
	tagR
	tagImplicit
	tagLabel
	tagPath
	tagTransform
	tagParams
	tagFamily
	tagInterval
	tagBezier
	tagWeights
	tagSplineDegree
	tagSplineKnots
	tagSplinePoints
	tagSplineWeights
	tagPiece
	tagCount
)

const checksumBytes = 4

// row is a value taken apart, all but the author's fields.
type row struct {
	name    string
	builtin bool
	entry   index.Entry // without its screen, which the index holds
	written []byte
}

func checksum(name string, rest []byte) uint32 {
	return crc32.Update(crc32.ChecksumIEEE([]byte(name)), crc32.IEEETable, rest)
}

func (r *row) encode() []byte {
	b := make([]byte, checksumBytes+1, 48+len(r.written))
	if r.builtin {
		b[checksumBytes] = 1
	}
	b = append(b, r.entry.Place[:]...)
	b = binary.AppendUvarint(b, uint64(r.entry.Degree))
	b = binary.AppendUvarint(b, uint64(r.entry.Group.Order))
	b = append(appendText(b, r.entry.Group.Name), r.written...)
	binary.BigEndian.PutUint32(b, checksum(r.name, b[checksumBytes:]))
	return b
}

// damagedRecord is the error of the record of that name. The others may be sound.
type damagedRecord string

func (name damagedRecord) Error() string {
	return fmt.Sprintf("%v: the record %.80q fails its checksum; delete it, or store it again with replace", ErrDamaged, string(name))
}

func (damagedRecord) Unwrap() error { return ErrDamaged }

// decodeRow verifies a value and takes it apart. The row shares no memory with it.
func decodeRow(name string, value []byte) (*row, error) {
	const fixed = checksumBytes + 1 + len(index.Place{})
	if len(value) < fixed || len(value) > 2*maxRecordBytes || binary.BigEndian.Uint32(value) != checksum(name, value[checksumBytes:]) {
		return nil, damagedRecord(name)
	}
	r := &row{name: name, builtin: value[checksumBytes] == 1}
	r.entry.Place = index.Place(value[checksumBytes+1:])
	in := reader{rest: value[fixed:]}
	r.entry.Degree, r.entry.Group.Order, r.entry.Group.Name = in.number(), in.number(), string(in.text())
	if in.failed {
		return nil, damagedRecord(name)
	}
	r.written = slices.Clone(in.rest)
	return r, nil
}

func (r *row) stored() (*Stored, error) {
	s := &Stored{Degree: r.entry.Degree, Group: r.entry.Group, Builtin: r.builtin}
	f, ok := split(r.written)
	if !ok || !f.definition(&s.Definition) {
		return nil, damagedRecord(r.name)
	}
	s.Name, s.Aliases, s.Equations = r.name, f[tagAlias], f[tagEquation]
	s.Description, s.Source = f.one(tagDescription), f.one(tagSource)
	return s, nil
}

func encodeRecord(r *Record) []byte {
	d := &r.Definition
	b := make([]byte, 0, 16+len(d.Formula)+len(d.X)+len(d.Y)+len(d.Implicit)+len(d.Path))
	b = appendList(b, tagAlias, r.Aliases...)
	b = appendIfSet(b, tagDescription, r.Description)
	b = appendIfSet(b, tagSource, r.Source)
	return appendDefinition(appendList(b, tagEquation, r.Equations...), d)
}

// texts lists the strings of d in the order of their tags, from tagFormula on.
func texts(d *engine.Definition) [tagParams - tagFormula]*string {
	return [...]*string{&d.Formula, &d.X, &d.Y, &d.Z, &d.R, &d.Implicit, &d.Label, &d.Path, &d.Transform}
}

func appendDefinition(b []byte, d *engine.Definition) []byte {
	for i, text := range texts(d) {
		b = appendIfSet(b, byte(tagFormula+i), *text)
	}
	b = appendMap(appendMap(b, tagParams, d.Params), tagFamily, d.Family)
	b = appendList(b, tagInterval, d.Interval...)
	b = appendList(appendPoints(b, tagBezier, d.Bezier), tagWeights, d.Weights...)
	if n := d.NURBS; n != nil {
		b = appendList(b, tagSplineDegree, string(binary.AppendUvarint(nil, uint64(n.Degree))))
		b = appendList(b, tagSplineKnots, n.Knots...)
		b = appendList(appendPoints(b, tagSplinePoints, n.Points), tagSplineWeights, n.Weights...)
	}
	for i := range d.Pieces {
		b = appendList(b, tagPiece, string(appendDefinition(nil, &d.Pieces[i])))
	}
	return b
}

func appendText(b []byte, text string) []byte {
	return append(binary.AppendUvarint(b, uint64(len(text))), text...)
}

func appendList(b []byte, tag byte, list ...string) []byte {
	for _, text := range list {
		b = appendText(append(b, tag), text)
	}
	return b
}

func appendIfSet(b []byte, tag byte, text string) []byte {
	if text == "" {
		return b
	}
	return appendList(b, tag, text)
}

func appendMap(b []byte, tag byte, m map[string]string) []byte {
	if len(m) == 0 {
		return b
	}
	for _, key := range slices.Sorted(maps.Keys(m)) {
		b = appendList(b, tag, key, m[key])
	}
	return b
}

func appendPoints(b []byte, tag byte, points [][2]string) []byte {
	for _, p := range points {
		b = appendList(b, tag, p[0], p[1])
	}
	return b
}

// reader takes numbers and texts off the front of some bytes.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) number() int {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 || n >= 1<<31 {
		r.rest, r.failed = nil, true
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

func (r *reader) text() []byte {
	n := r.number()
	if n > len(r.rest) {
		r.rest, r.failed = nil, true
		return nil
	}
	text := r.rest[:n]
	r.rest = r.rest[n:]
	return text
}

// fields holds the list that each tag has.
type fields [tagCount][]string

func split(b []byte) (f fields, ok bool) {
	in := reader{rest: b}
	for len(in.rest) > 0 {
		tag := in.number()
		if tag >= tagCount {
			return f, false
		}
		f[tag] = append(f[tag], string(in.text()))
	}
	return f, !in.failed
}

func (f *fields) one(tag int) string {
	if f[tag] == nil {
		return ""
	}
	return f[tag][0]
}

func (f *fields) pairs(tag int) (pairs [][2]string) {
	for i := 1; i < len(f[tag]); i += 2 {
		pairs = append(pairs, [2]string{f[tag][i-1], f[tag][i]})
	}
	return pairs
}

func (f *fields) letters(tag int) map[string]string {
	if len(f[tag]) < 2 {
		return nil
	}
	m := map[string]string{}
	for _, pair := range f.pairs(tag) {
		m[pair[0]] = pair[1]
	}
	return m
}

func (f *fields) definition(d *engine.Definition) bool {
	for i, text := range texts(d) {
		*text = f.one(tagFormula + i)
	}
	d.Params, d.Family = f.letters(tagParams), f.letters(tagFamily)
	d.Interval, d.Bezier, d.Weights = f[tagInterval], f.pairs(tagBezier), f[tagWeights]
	if f[tagSplineDegree] != nil {
		degree := reader{rest: []byte(f.one(tagSplineDegree))}
		d.NURBS = &engine.NURBS{Degree: degree.number(), Knots: f[tagSplineKnots], Points: f.pairs(tagSplinePoints), Weights: f[tagSplineWeights]}
	}
	for _, text := range f[tagPiece] {
		var piece engine.Definition
		if inner, ok := split([]byte(text)); !ok || !inner.definition(&piece) {
			return false
		}
		d.Pieces = append(d.Pieces, piece)
	}
	return true
}

// entryValue returns the value of an index entry: a family's screen or a figure's
// place among the signatures, behind a checksum, and otherwise nothing.
func entryValue(key string, entry index.Entry, near nearPlace) []byte {
	content := slices.Concat(entry.Screen, []byte(near))
	if len(content) == 0 {
		return []byte{}
	}
	return append(binary.BigEndian.AppendUint32(nil, checksum(key, content)), content...)
}

// unseal returns what the value of an index entry holds behind its checksum.
func unseal(key, value []byte) (content []byte, ok bool) {
	if len(value) < checksumBytes {
		return nil, len(value) == 0
	}
	content = value[checksumBytes:]
	return content, binary.BigEndian.Uint32(value) == checksum(string(key), content)
}
