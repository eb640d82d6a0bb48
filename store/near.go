package store

// The figures among the records are listed a second time in the bucket of the
// index, in the order of their signatures. A key there is a [nearPlace] and a
// name. The record's ordinary entry holds that place as its value, so the key can
// be found again without computing a signature, whose last bits depend on the
// processor. A release that knows nothing of signatures empties or deletes that
// value whenever it writes the record.
//
// They have no bucket of their own, since earlier releases would take its pages
// for lost ones and refuse to write to the file.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/curvedb/curvedb/engine"
)

// nearPlace is where a record stands among the signatures, or empty if it does not.
// It is the class 'n', the signature's version, whether there is a signature, and its bytes.
type nearPlace string

const (
	nearClass     = "n"
	nearPrefix    = nearClass + string(rune(engine.SignatureVersion))
	signedPrefix  = nearPrefix + "\x01"
	nearPlaceSize = len(signedPrefix) + len(engine.Signature{})
)

// unsigned is the place of the figures whose signatures could not be computed. Every query looks there.
var unsigned = nearPlace(nearPrefix + strings.Repeat("\x00", nearPlaceSize-len(nearPrefix)))

func (p nearPlace) key(name string) string { return string(p) + name }

// signature returns the one at p, if p has one of this release's version.
func (p nearPlace) signature() (s engine.Signature, ok bool) {
	rest, ok := strings.CutPrefix(string(p), signedPrefix)
	copy(s[:], rest)
	return s, ok
}

func isNearKey(key []byte) bool { return bytes.HasPrefix(key, []byte(nearClass)) }

// wantsSignature reports whether a record is listed among the signatures, if it is bounded.
// A user's formula is not, since that would take far longer than storing it does.
func wantsSignature(d *engine.Definition, builtin bool) bool {
	piecewise := d.Interval != nil || d.Bezier != nil || d.NURBS != nil || d.Path != "" || d.Pieces != nil
	return d.Family == nil && (piecewise || builtin)
}

// locateNear returns the place of a figure, given the result of reading it. It fails only if ctx has ended.
func locateNear(ctx context.Context, f *engine.Figure, err error) (nearPlace, error) {
	var s engine.Signature
	if err == nil {
		s, err = f.Signature(ctx)
	}
	switch {
	case err == nil:
		return nearPlace(signedPrefix + string(s[:])), nil
	case errors.Is(err, engine.ErrUnbounded):
		return "", nil
	}
	return unsigned, ctx.Err()
}

// serves reports whether queries find the figure of d at p, which may have been computed on another processor.
func (p nearPlace) serves(ctx context.Context, d engine.Definition) bool {
	s, ok := p.signature()
	if !ok {
		return p == unsigned
	}
	f, err := engine.NewFigure(ctx, d)
	if err != nil {
		return false
	}
	v, err := f.Vicinity(ctx, engine.Tolerance{Share: 1e-7}, engine.Options{})
	if err != nil {
		return false
	}
	next, ok := v.Next(s)
	return ok && next == s
}

// nearPlace returns the place that the ordinary entry of r gives.
func (t *tables) nearPlace(r *row) nearPlace {
	if p, ok := t.placed[r.name]; ok {
		return p
	}
	key := []byte(indexKey(r.entry.Place, r.name))
	if value, ok := unseal(key, t.index.get(key)); ok && !isFamilyKey(key) {
		return nearPlace(value)
	}
	return ""
}

// listedNear reports whether r is listed among the signatures of this release's version.
func (t *tables) listedNear(r *row) bool {
	p := t.nearPlace(r)
	return strings.HasPrefix(string(p), nearPrefix) && t.index.get([]byte(p.key(r.name))) != nil
}

// Near yields the stored figures whose signatures v holds, and those whose signatures
// are beyond the engine's limits. The stored figures are the records with piecewise
// definitions, and the bounded curves of the [Catalog]. Near gives [ErrStale] if an earlier
// release has written to the file since a process of this one last opened it for writing.
func (s *Store) Near(v *engine.Vicinity) iter.Seq2[*Stored, error] {
	return func(yield func(*Stored, error) bool) {
		scan := visitor{start: []byte(nearPrefix), damage: func(d damagedPage) { panic(d) }}
		held := unsigned // the last place that was found to be wanted
		paged(s, yield, func(t *tables, add func(*Stored, error)) (bool, error) {
			if t.signatures() != complete {
				return false, fmt.Errorf("%s: %w, and may lack shapes; to search with a tolerance, "+
					"run curvectl check --rebuild with the right to write", t.path, ErrStale)
			}
			count := 0
			scan.element = func(key, _ []byte) bool {
				if !bytes.HasPrefix(key, []byte(nearPrefix)) {
					return false
				}
				if place := key[:min(len(key), nearPlaceSize)]; string(place) != string(held) {
					var at engine.Signature
					copy(at[:], place[min(len(place), len(signedPrefix)):])
					if next, ok := v.Next(at); !ok || next != at {
						scan.start = append(append(scan.start[:0], signedPrefix...), next[:]...)
						return ok
					}
					held = nearPlace(place)
				}
				add(t.indexed(indexedName(key)))
				scan.start, count = successor(key), count+1
				return count < pageCandidates
			}
			t.index.walk(&scan)
			return count < pageCandidates, nil
		})
	}
}
