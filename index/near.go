package index

import (
	"bytes"
	"slices"

	"github.com/curvedb/curvedb/engine"
)

// NearTable is an index of figures in memory, for questions under a tolerance. The zero value is empty.
//
// A search makes hundreds of short hops, which cost far less in a sorted slice than in a tree.
// So that adding stays cheap too, the latest entries have a short slice of their own.
type NearTable[T any] struct {
	items         []T
	older, latest []signed
}

type signed struct {
	signature engine.Signature
	item      int32
}

func (e *signed) before(s *engine.Signature) bool { return bytes.Compare(e.signature[:], s[:]) < 0 }

// Add puts an item at s.
func (t *NearTable[T]) Add(s engine.Signature, item T) {
	t.latest = slices.Insert(t.latest, seek(t.latest, &s), signed{s, int32(len(t.items))})
	if t.items = append(t.items, item); len(t.latest)*len(t.latest) < len(t.older) {
		return
	}
	end := len(t.older)
	t.older = append(t.older, t.latest...)
	for i, e := range slices.Backward(t.latest) {
		at := seek(t.older[:end], &e.signature)
		copy(t.older[at+i+1:], t.older[at:end])
		t.older[at+i], end = e, at
	}
	t.latest = t.latest[:0]
}

// Candidates returns the items whose signatures v holds, in the order in which they were added.
func (t *NearTable[T]) Candidates(v *engine.Vicinity) []T {
	var found []int
	for _, rest := range [...][]signed{t.older, t.latest} {
		for len(rest) > 0 {
			switch next, ok := v.Next(rest[0].signature); {
			case !ok:
				rest = nil
			case next == rest[0].signature:
				found, rest = append(found, int(rest[0].item)), rest[1:]
			default:
				rest = rest[1+seek(rest[1:], &next):]
			}
		}
	}
	slices.Sort(found)
	return pick(t.items, found)
}

// seek returns how many entries are before s. It gallops, and so is quick if they are few.
func seek(entries []signed, s *engine.Signature) int {
	low, step := 0, 1
	for ; low+step <= len(entries) && entries[low+step-1].before(s); step *= 2 {
		low += step
	}
	for step /= 2; step > 0; step /= 2 {
		if low+step <= len(entries) && entries[low+step-1].before(s) {
			low += step
		}
	}
	return low
}
