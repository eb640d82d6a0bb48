package store

// A release without signatures, or with those of another version, may write to
// the file at any time. So each commit of this release leaves a stamp with the
// commit's number, provided that it found the stamp of the commit before. Without
// the stamp of the last commit, the signatures are not used until a pass over the
// records has brought them up to date, during which the stamps did not break off.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/internal/pipeline"
)

// progress is what a stamp says of the signatures: one of these, or the commit at which a pass began.
type progress string

const (
	unknown  progress = ""
	complete progress = "complete"
)

// stampHead returns how the stamp of a commit begins. A salvage numbers commits
// afresh, but every release's salvage raises the sequence number.
func stampHead(commit int, sequence uint64) string {
	return fmt.Sprintf("version %d, commit %d, sequence %d: ", engine.SignatureVersion, commit, sequence)
}

// signatures returns what the stamp of the last commit says. A writer has to ask before it stamps.
func (t *tables) signatures() progress {
	if said, ok := strings.CutPrefix(string(t.meta.get(keySignatures)), stampHead(t.lastCommit, t.meta.sequence)); ok {
		return progress(said)
	}
	return unknown
}

// stamp is the last change of a transaction.
func (t *tables) stamp() error {
	if t.progress == unknown {
		return t.meta.writer.Delete(keySignatures)
	}
	return t.meta.writer.Put(keySignatures, []byte(stampHead(t.lastCommit+1, t.meta.writer.Sequence())+string(t.progress)))
}

// A pass commits a few signatures first, so that even a short run gets on, and then more and more at a time.
const firstBatch, lastBatch = 32, 4096

// trySigning signs as far as it can. Every query is answered without the signatures, so they
// are not worth a failure, a wait for the lock, or more than half of the caller's time.
func (s *Store) trySigning(ctx context.Context) {
	if deadline, ok := ctx.Deadline(); ok {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	if s.file.writableNow() {
		_ = s.sign(ctx)
	}
}

// sign brings the signatures up to date. It computes only those that are missing,
// so a pass that was cut off is not in vain.
func (s *Store) sign(ctx context.Context) error {
	pass, err := s.beginPass()
	if err != nil || pass == complete {
		return err
	}
	if err := s.listFigures(ctx); err != nil {
		return err
	}
	if err := (&audit{store: s, repair: true}).sweep(ctx, inIndex, nearClass); err != nil {
		return err
	}
	return s.endPass(pass)
}

// beginPass returns the progress of the signatures, and begins a pass if that is unknown.
func (s *Store) beginPass() (pass progress, err error) {
	err = s.update(func(t *tables) error {
		if pass = t.progress; pass != unknown {
			return errNoChange
		}
		pass = progress(fmt.Sprint("begun at ", t.lastCommit))
		t.progress = pass
		return nil
	})
	if errors.Is(err, errNoChange) {
		err = nil
	}
	return pass, err
}

// endPass puts the signatures to use, unless the stamps have broken off since the pass began.
func (s *Store) endPass(pass progress) error {
	return s.update(func(t *tables) error {
		if t.progress == pass {
			t.progress = complete
		}
		return nil
	})
}

// listFigures adds the figures that are missing among the signatures.
func (s *Store) listFigures(ctx context.Context) error {
	var batch []figure
	size, held := firstBatch, 0
	commit := func() error {
		defer func() { batch, size, held = nil, min(2*size, lastBatch), 0 }()
		return s.update(func(t *tables) error {
			for _, f := range batch {
				t.listFigure(f)
			}
			return nil
		})
	}
	err := s.eachFigure(ctx, func(f figure) error {
		if f.listed {
			return nil
		}
		if batch, held = append(batch, f), held+len(f.row.written); len(batch) < size && held < repairCost {
			return nil
		}
		return commit()
	})
	if err != nil || batch == nil {
		return err
	}
	return commit()
}

// listFigure puts f among the signatures, unless its record has changed since it was read.
func (t *tables) listFigure(f figure) {
	switch r, damage := t.row(f.row.name); {
	case damage != nil:
		t.stage(inIndex, unsigned.key(f.row.name), []byte{})
	case r != nil && r.builtin == f.row.builtin && bytes.Equal(r.written, f.row.written):
		t.unlistEntries(r)
		t.listEntries(r.name, r.entry, f.place)
	}
}

// figure is a record and its place among the signatures.
type figure struct {
	row    *row // of a damaged record, only the name
	place  nearPlace
	listed bool // at that place already
}

// eachFigure visits the stored figures one at a time, and computes the places that the index lacks.
// A damaged record counts as an [unsigned] figure, so that a query meets the damage and does not miss a match.
func (s *Store) eachFigure(ctx context.Context, visit func(figure) error) error {
	rows := func(yield func(figure, error) bool) {
		for r, err := range s.rows("") {
			f := figure{row: r}
			if name, damaged := errors.AsType[damagedRecord](err); damaged {
				f, err = figure{row: &row{name: string(name)}, place: unsigned}, nil
			}
			if !yield(f, err) {
				return
			}
		}
	}
	return pipeline.Run(ctx, rows, pipeline.Stages[figure, figure]{
		Size: func(f figure) int { return len(f.row.written) },
		Work: s.placeFigure,
		Emit: func(f figure) error {
			if f.place == "" {
				return nil
			}
			return visit(f)
		},
	})
}

// placeFigure leaves the place empty if the record is no figure.
func (s *Store) placeFigure(ctx context.Context, f figure) (figure, error) {
	if f.place != "" {
		return f, nil
	}
	stored, damage := f.row.stored()
	if damage != nil {
		return figure{row: f.row, place: unsigned}, nil //nolint:nilerr // a query that reads the record reports it
	}
	if !wantsSignature(&stored.Definition, stored.Builtin) {
		return f, nil
	}
	err := s.view(func(t *tables) error { f.place = t.listedNear(f.row); return nil })
	if f.listed = f.place != ""; !f.listed && err == nil {
		read, refusal := engine.NewFigure(ctx, stored.Definition)
		f.place, err = locateNear(ctx, read, refusal)
	}
	return f, err
}
