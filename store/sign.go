package store

// A release without signatures, or with those of another version, may write to
// the file at any time. So each commit of this release leaves a stamp with the
// commit's number, provided that it found the stamp of the commit before. Without
// the stamp of the last commit, the signatures are not used until a pass over the
// records has brought them up to date, during which the stamps did not break off.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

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

// signing is a record that is not listed among the signatures, though it may have to be.
type signing struct {
	row    *row // of a damaged record, only the name
	stored *Stored
	place  nearPlace
}

// sign brings the signatures up to date. It computes only those that are missing,
// so a pass that was cut off is not in vain.
func (s *Store) sign(ctx context.Context) error {
	var pass progress
	err := s.update(func(t *tables) error {
		if pass = t.progress; pass != unknown {
			return errNoChange
		}
		pass = progress(fmt.Sprint("begun at ", t.lastCommit))
		t.progress = pass
		return nil
	})
	if err != nil && !errors.Is(err, errNoChange) {
		return err
	}
	if pass == complete {
		return nil
	}
	if err := s.addSignatures(ctx); err != nil {
		return err
	}
	if err := (&audit{store: s, repair: true}).sweep(ctx, inIndex, nearClass); err != nil {
		return err
	}
	return s.update(func(t *tables) error {
		if t.progress == pass {
			t.progress = complete
		}
		return nil
	})
}

func (s *Store) addSignatures(ctx context.Context) error {
	var batch []signing
	size, held := firstBatch, 0
	commit := func() error {
		defer func() { batch, size, held = nil, min(2*size, lastBatch), 0 }()
		return s.update(func(t *tables) error {
			for _, g := range batch {
				t.addSignature(g)
			}
			return nil
		})
	}
	err := pipeline.Run(ctx, s.lackingSignatures(ctx), pipeline.Stages[signing, signing]{
		Size: func(g signing) int { return len(g.row.written) },
		Work: func(ctx context.Context, g signing) (_ signing, err error) {
			if g.stored != nil {
				figure, refusal := engine.NewFigure(ctx, g.stored.Definition)
				g.place, err = locateNear(ctx, figure, refusal)
			}
			return signing{row: g.row, place: g.place}, err
		},
		Emit: func(g signing) error {
			if batch, held = append(batch, g), held+len(g.row.written); len(batch) < size && held < repairCost {
				return nil
			}
			return commit()
		},
	})
	if err != nil || batch == nil {
		return err
	}
	return commit()
}

// lackingSignatures yields the records that want a signature and have none, and the damaged ones, which may.
func (s *Store) lackingSignatures(ctx context.Context) iter.Seq2[signing, error] {
	return func(yield func(signing, error) bool) {
		for r, err := range s.rows("") {
			g, listed := signing{row: r}, false
			if err == nil {
				g.stored, err = r.stored()
			}
			if name, damaged := errors.AsType[damagedRecord](err); damaged {
				g.row, err = &row{name: string(name)}, nil
			} else if err == nil {
				if listed = !wantsSignature(&g.stored.Definition, r.builtin); !listed {
					err = s.view(func(t *tables) error { listed = t.listedNear(r); return nil })
				}
			}
			if err = cmp.Or(err, ctx.Err()); (err != nil || !listed) && !yield(g, err) {
				return
			}
		}
	}
}

// addSignature lists a record, unless it has changed since it was read.
func (t *tables) addSignature(g signing) {
	switch r, damage := t.row(g.row.name); {
	case damage != nil: // so that a query meets the damage and does not miss a match
		t.stage(inIndex, unsigned.key(g.row.name), []byte{})
	case r != nil && r.builtin == g.row.builtin && bytes.Equal(r.written, g.row.written):
		t.unlistEntries(r)
		t.listEntries(r.name, r.entry, g.place)
	}
}
