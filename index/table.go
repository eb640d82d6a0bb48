package index

import "slices"

// Table is an index in memory. The zero value is empty.
type Table[T any] struct {
	items    []T
	byPlace  map[Place][]int
	byBucket map[Place][]int // by the bucket's keyless place
}

// Add puts an item at p.
func (t *Table[T]) Add(p Place, item T) {
	if t.items == nil {
		t.byPlace, t.byBucket = map[Place][]int{}, map[Place][]int{}
	}
	t.byPlace[p] = append(t.byPlace[p], len(t.items))
	t.byBucket[p.keyless()] = append(t.byBucket[p.keyless()], len(t.items))
	t.items = append(t.items, item)
}

// Candidates returns the items whose curves could be similar to one at p, in
// the order in which they were added.
func (t *Table[T]) Candidates(p Place) []T {
	found := t.byBucket[p]
	if p != p.keyless() {
		found = slices.Concat(t.byPlace[p], t.byPlace[p.keyless()])
		slices.Sort(found)
	}
	return pick(t.items, found)
}

func pick[T any](items []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, at := range positions {
		picked[i] = items[at]
	}
	return picked
}
