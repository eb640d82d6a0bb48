package store

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/index"
	"github.com/curvedb/curvedb/internal/pipeline"
)

const (
	maxProblems = 100
	// repairCost is the cost of the repairs that a rebuild makes in one transaction.
	repairCost = 192 << 20
	// sweepKeys is how many keys of a list are looked at in one transaction.
	sweepKeys = 4096
)

// Report is the result of a check. The database is sound if ProblemCount is 0.
type Report struct {
	Records      int
	ProblemCount int
	// Problems describes the first 100.
	Problems []string
}

func (r *Report) add(format string, args ...any) {
	problem := fmt.Sprintf(format, args...)
	if slices.Contains(r.Problems, problem) {
		return
	}
	if r.ProblemCount++; r.ProblemCount <= maxProblems {
		r.Problems = append(r.Problems, problem)
	}
}

// Check verifies the file's pages and every record's checksum, computes every
// index entry afresh, and looks for entries and labels that belong to no record.
// Other reads and writes go on meanwhile.
func (s *Store) Check(ctx context.Context) (Report, error) {
	a := audit{store: s}
	err := a.run(ctx)
	return a.report, err
}

// Rebuild is like [Store.Check], but mends the index and the labels, and reports
// what it could not mend. It changes only what is wrong, so queries go on. Only
// if pages are damaged are the records copied to a new file, and queries get
// [ErrStale] until that is indexed. A rebuild that is cut off loses nothing.
func (s *Store) Rebuild(ctx context.Context) (Report, error) {
	a := audit{store: s, repair: true}
	err := a.run(ctx)
	if err == nil && !a.cutShort {
		err = a.update(func(t *tables) error { return t.meta.writer.Put(keyIndex, []byte(index.Version())) })
		if err == nil {
			err = s.sign(ctx)
		}
	}
	return a.report, err
}

func rebuilding() string { return "rebuilding as " + index.Version() }

// disownStaleIndex marks another release's index as being of none, before this one changes it.
func (t *tables) disownStaleIndex() error {
	if t.checkIndex() != nil {
		return t.meta.writer.Put(keyIndex, []byte(rebuilding()))
	}
	return nil
}

// audit is one run of Check or Rebuild.
type audit struct {
	store    *Store
	repair   bool
	report   Report
	cutShort bool // by a page that cannot be read

	repairs []*Prepared
	cost    int
}

func (a *audit) update(write func(*tables) error) error {
	return a.store.update(func(t *tables) error {
		if err := t.checkIndex(); err != nil && string(t.meta.get(keyIndex)) != rebuilding() {
			return err
		}
		return write(t)
	})
}

func (a *audit) run(ctx context.Context) error {
	steps := []func(context.Context) error{
		a.header,
		a.pages,
		a.version,
		a.records,
		func(ctx context.Context) error { return a.sweep(ctx, inIndex, "") },
		func(ctx context.Context) error { return a.sweep(ctx, inLabels, "") },
	}
	for _, step := range steps {
		if err := step(ctx); errors.Is(err, ErrDamaged) {
			a.cutShort = true
			if a.report.add("%v", err); a.repair {
				return nil
			}
		} else if err != nil {
			return err
		}
	}
	return nil
}

// version reports an index of another release, or disowns it before it is rebuilt.
func (a *audit) version(context.Context) error {
	if a.repair {
		return a.store.update((*tables).disownStaleIndex)
	}
	err := a.store.view((*tables).checkIndex)
	if errors.Is(err, ErrStale) {
		a.report.add("%v", err)
		return nil
	}
	return err
}

// finding is what an audit learns of one record.
type finding struct {
	row   *row
	fresh *Prepared
	err   error
}

func (a *audit) records(ctx context.Context) error {
	var fatal error
	rows := func(yield func(finding, error) bool) {
		for r, err := range a.store.rows("") {
			if _, page := errors.AsType[damagedPage](err); page {
				continue // the survey has reported it
			}
			if _, one := errors.AsType[damagedRecord](err); err != nil && !one {
				fatal = err
			}
			if !yield(finding{row: r, err: err}, fatal) {
				return
			}
		}
	}
	err := pipeline.Run(ctx, rows, pipeline.Stages[finding, finding]{
		Size: func(f finding) int {
			if f.row == nil {
				return 0
			}
			return len(f.row.written)
		},
		Work: a.examine,
		Emit: a.note,
	})
	if err == nil || errors.Is(err, ErrDamaged) {
		err = errors.Join(err, a.mend())
	}
	return err
}

// examine computes a record's entry. It leaves fresh nil if all is as it should be.
func (a *audit) examine(ctx context.Context, f finding) (finding, error) {
	if f.err != nil {
		return f, nil
	}
	stored, err := f.row.stored()
	if err == nil {
		f.fresh, err = prepare(ctx, &stored.Record, f.row.builtin)
	}
	if _, refused := errors.AsType[*engine.Error](err); refused {
		err = fmt.Errorf("the record %.80q is no longer understood: %w", f.row.name, err)
	}
	if f.err = err; err != nil {
		return f, ctx.Err()
	}
	if f.fresh.near != "" {
		err = a.keepNearPlace(ctx, f, stored.Definition)
	}
	if err == nil {
		err = a.store.view(func(t *tables) error {
			if !t.misfiled(f.fresh, a.repair) {
				f.fresh = nil
			}
			return nil
		})
	}
	if errors.Is(err, ErrDamaged) {
		f.err, err = err, nil
	}
	return f, err
}

// keepNearPlace puts a record's stored place among the signatures for the fresh one, if it is
// as good. A figure without a signature is found too, and only a repair gives it one.
func (a *audit) keepNearPlace(ctx context.Context, f finding, d engine.Definition) error {
	var stored nearPlace
	err := a.store.view(func(t *tables) error { stored = t.nearPlace(f.row); return nil })
	if stored != f.fresh.near && (stored != unsigned || !a.repair) && stored.serves(ctx, d) {
		f.fresh.near = stored
	}
	return cmp.Or(err, ctx.Err())
}

// misfiled reports whether p is still stored, and is not filed as it says. What an earlier release
// leaves is valid, and only a repair replaces it: a shorter screen, and signatures that are not in use.
func (t *tables) misfiled(p *Prepared, repair bool) bool {
	r, _ := t.row(p.name)
	if r == nil || r.builtin != p.builtin || !bytes.Equal(r.written, p.written) {
		return false
	}
	key := indexKey(p.entry.Place, p.name)
	value, entry, near := t.index.get([]byte(key)), p.entry, p.near
	if stored, ok := unseal([]byte(key), value); ok && !repair && len(stored) > 0 && bytes.HasPrefix(entry.Screen, stored) {
		entry.Screen = stored
	}
	if !repair && t.signatures() != complete {
		near = t.nearPlace(r)
	} else if t.listedNear(r) != near {
		return true
	}
	return r.entry.Place != p.entry.Place || r.entry.Degree != p.entry.Degree || r.entry.Group != p.entry.Group ||
		value == nil || !bytes.Equal(value, entryValue(key, entry, near)) ||
		slices.ContainsFunc(p.labels, func(label string) bool { return t.labels.get([]byte(label)) == nil })
}

func (a *audit) note(f finding) error {
	a.report.Records++
	switch {
	case f.err != nil:
		a.report.add("%v", f.err)
	case f.fresh == nil:
	case !a.repair:
		a.report.add("the record %.80q is not in the index as it should be", f.row.name)
	default:
		a.repairs, a.cost = append(a.repairs, f.fresh), a.cost+f.fresh.Cost()
		if a.cost > repairCost {
			return a.mend()
		}
	}
	return nil
}

func (a *audit) mend() error {
	repairs := a.repairs
	if a.repairs, a.cost = nil, 0; repairs == nil {
		return nil
	}
	return a.update(func(t *tables) error {
		for _, p := range repairs {
			if t.misfiled(p, true) {
				if err := t.put(p); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// stray reports whether a key of a list belongs to no record. Those of a damaged
// record stay, so that a query meets the damage and does not miss a match.
func (t *tables) stray(l list, key []byte) bool {
	r, err := t.row(l.name(key))
	switch {
	case r == nil:
		return err == nil
	case l == inIndex && isNearKey(key):
		return string(key) != t.nearPlace(r).key(r.name)
	case l == inIndex:
		return string(key) != indexKey(r.entry.Place, r.name)
	}
	stored, err := r.stored()
	return err == nil && !slices.Contains(labels(&stored.Record), string(key))
}

// sweep finds the strays among the keys of a list that have a prefix.
func (a *audit) sweep(ctx context.Context, l list, prefix string) error {
	for next := []byte(prefix); next != nil; {
		var strays [][]byte
		err := a.store.view(func(t *tables) error {
			start, count := next, 0
			// Signatures that are not in use may have outlived their records, which is no damage.
			unused := !a.repair && l == inIndex && t.signatures() != complete
			next = nil
			for key := range t.bucket(l).from(start) {
				if !bytes.HasPrefix(key, []byte(prefix)) {
					break
				}
				if (!unused || !isNearKey(key)) && t.stray(l, key) {
					strays = append(strays, bytes.Clone(key))
				} else if count++; count >= sweepKeys {
					next = successor(key)
					break
				}
			}
			return ctx.Err()
		})
		if err == nil {
			err = a.drop(l, strays)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (a *audit) drop(l list, strays [][]byte) error {
	if !a.repair || strays == nil {
		for _, key := range strays {
			a.report.add("the index has a stray entry for %.80q", l.name(key))
		}
		return nil
	}
	return a.update(func(t *tables) error {
		for _, key := range strays {
			if t.stray(l, key) {
				t.stage(l, string(key), nil)
			}
		}
		return nil
	})
}
