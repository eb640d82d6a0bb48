package store

import (
	"iter"

	"github.com/curvedb/curvedb/engine"
)

// Near yields the stored figures whose signatures v holds.
func (s *Store) Near(v *engine.Vicinity) iter.Seq2[*Stored, error] {
	return func(yield func(*Stored, error) bool) { yield(nil, ErrStale) }
}
