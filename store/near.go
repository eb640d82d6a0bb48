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
	"slices"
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

// signatureAt returns the signature with which a place or a key begins, if it has one of this release's version.
func signatureAt(key []byte) (s engine.Signature, ok bool) {
	rest, ok := bytes.CutPrefix(key, []byte(signedPrefix))
	copy(s[:], rest)
	return s, ok
}

// within reports whether a search for v finds the figures at p.
func (p nearPlace) within(v *engine.Vicinity) bool {
	s, signed := signatureAt([]byte(p))
	if !signed {
		return p == unsigned
	}
	next, ok := v.Next(s)
	return ok && next == s
}

func isNearKey(key []byte) bool { return bytes.HasPrefix(key, []byte(nearClass)) }

// wantsSignature reports whether a record is listed among the signatures, if it is bounded.
// A user's formula is not, since that would take far longer than storing it does.
func wantsSignature(d *engine.Definition, builtin bool) bool {
	return d.Family == nil && (d.Piecewise() || builtin)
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
	f, err := engine.NewFigure(ctx, d)
	if err != nil {
		return false
	}
	v, err := f.Vicinity(ctx, engine.Tolerance{Share: 1e-7}, engine.Options{NoScaling: true})
	return err == nil && p.within(v)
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

// listedNear returns where r is listed among the signatures of this release's version, if it is.
func (t *tables) listedNear(r *row) nearPlace {
	if p := t.nearPlace(r); strings.HasPrefix(string(p), nearPrefix) && t.index.get([]byte(p.key(r.name))) != nil {
		return p
	}
	return ""
}

// Near yields the stored figures whose signatures v holds, and those whose signatures are
// beyond the engine's limits, in the order of their names. The stored figures are the records
// with piecewise definitions, and the bounded curves of the [Catalog] that are no families.
//
// If an earlier release was the last to write to the file, and [Open] could not bring it up
// to date, the answer is the same, but Near reads every record and computes what is missing.
func (s *Store) Near(ctx context.Context, v *engine.Vicinity) iter.Seq2[*Stored, error] {
	return func(yield func(*Stored, error) bool) {
		names, err := s.nearNames(ctx, v)
		if err != nil {
			yield(nil, err)
			return
		}
		slices.Sort(names)
		paged(s, yield, func(t *tables, add func(*Stored, error)) (bool, error) {
			count := min(len(names), pageCandidates)
			for _, name := range names[:count] {
				// A record may have been deleted or replaced since the search.
				if t.records.get([]byte(name)) == nil {
					continue
				}
				if r, err := t.indexed(name); err != nil || wantsSignature(&r.Definition, r.Builtin) {
					add(r, err)
				}
			}
			names = names[count:]
			return len(names) == 0, nil
		})
	}
}

func (s *Store) nearNames(ctx context.Context, v *engine.Vicinity) (names []string, err error) {
	indexed := false
	err = s.view(func(t *tables) (err error) {
		if indexed = t.signatures() == complete; indexed {
			names, err = t.searchSignatures(ctx, v)
		}
		return err
	})
	if indexed || err != nil {
		return names, err
	}
	err = s.eachFigure(ctx, func(f figure) error {
		if f.place.within(v) {
			names = append(names, f.row.name)
		}
		return nil
	})
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("%s has no index for a search with a tolerance; run curvectl check --rebuild with the right to write: %w", s.file.path, err)
	}
	return names, err
}

// searchSignatures is a skip scan: at each key that v does not hold, it seeks the next that v may hold.
func (t *tables) searchSignatures(ctx context.Context, v *engine.Vicinity) (names []string, err error) {
	scan := visitor{start: []byte(nearPrefix), damage: func(d damagedPage) { panic(d) }}
	scan.element = func(key, _ []byte) bool {
		if err = ctx.Err(); err != nil || !bytes.HasPrefix(key, []byte(nearPrefix)) {
			return false
		}
		if at, signed := signatureAt(key); signed {
			if next, ok := v.Next(at); !ok || next != at {
				scan.start = append(append(scan.start[:0], signedPrefix...), next[:]...)
				return ok
			}
		}
		name := indexedName(key)
		if names = append(names, name); t.records.get([]byte(name)) == nil {
			err = strayEntry(name)
		}
		return err == nil
	}
	t.index.walk(&scan)
	return names, err
}
