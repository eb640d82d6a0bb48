package index

import (
	"slices"

	"github.com/tidwall/btree"

	"github.com/curvedb/curvedb/engine"
)

// NearTable is an index of figures in memory, for questions under a tolerance. The zero value is empty.
type NearTable[T any] struct {
	items       []T
	bySignature btree.Map[string, []int]
}

// Add puts an item at s.
func (t *NearTable[T]) Add(s engine.Signature, item T) {
	key := string(s[:])
	others, _ := t.bySignature.Get(key)
	t.bySignature.Set(key, append(others, len(t.items)))
	t.items = append(t.items, item)
}

// Candidates returns the items whose signatures v holds, in the order in which they were added.
func (t *NearTable[T]) Candidates(v *engine.Vicinity) []T {
	var found []int
	cursor := t.bySignature.Iter()
	for more := cursor.First(); more; {
		s := engine.Signature([]byte(cursor.Key()))
		switch next, ok := v.Next(s); {
		case !ok:
			more = false
		case next == s:
			found = append(found, cursor.Value()...)
			more = cursor.Next()
		default:
			// Many hops end at the next key, which is cheaper to try than to seek.
			if more = cursor.Next(); more && cursor.Key() < string(next[:]) {
				more = cursor.Seek(string(next[:]))
			}
		}
	}
	slices.Sort(found)
	return pick(t.items, found)
}
