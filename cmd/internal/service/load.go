package service

import (
	"cmp"
	"context"
	"iter"
	"sync"
	"sync/atomic"
	"time"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/internal/pipeline"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
	"github.com/curvedb/curvedb/store"
)

// A load commits on one goroutine while the others prepare the next records.
//
// Keys are random, so a small transaction rewrites a page of the index for each
// record, and a large one shares the pages out. Records are therefore gathered
// for several times as long as the last commit took. That is a moment for a
// client that sends one record and waits, and grows with the index for a bulk
// load. The gaps also let other processes have the file.
const (
	gatherFactor = 5
	maxGather    = 2 * time.Second
	batchCost    = 384 << 20 // bytes of memory, which only an index of millions comes near
	refusalCost  = 16 << 10
)

// pending is a record on its way to the disk, or its refusal.
type pending struct {
	write   store.Write
	tag     string
	notes   []string
	refusal *pb.Error
}

// loading is one call of Load.
type loading struct {
	db  *store.Store
	out func(*pb.LoadResponse) error

	mu    sync.Mutex
	batch []pending
	cost  int
	taken chan struct{} // closed when the batch is taken to be committed

	begun chan struct{} // gets a token when the batch gets its first record
	full  chan struct{} // gets one when the batch can take no more
	ended chan struct{} // closed at the end of the records

	settled  atomic.Int64  // how many records have been committed or refused
	progress chan struct{} // gets a token when that has grown
}

// Load stores a stream of records, and gives each one's result once it is on disk.
func (s *Service) Load(ctx context.Context, in iter.Seq2[*pb.LoadRequest, error], out func(*pb.LoadResponse) error) error {
	db, err := s.writable(ctx)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	l := &loading{
		db: db, out: out, taken: make(chan struct{}), progress: make(chan struct{}, 1),
		begun: make(chan struct{}, 1), full: make(chan struct{}, 1), ended: make(chan struct{}),
	}
	var reader sync.WaitGroup
	reader.Go(func() {
		defer close(l.ended)
		err = pipeline.Run(ctx, l.inOrder(ctx, in), pipeline.Stages[*pb.LoadRequest, pending]{
			Size: wireSize[*pb.LoadRequest],
			Work: s.prepareItem,
			Emit: func(p pending) error { l.add(ctx, p); return nil },
		})
	})
	failure := l.commitAll(ctx)
	cancel(failure)
	reader.Wait()
	return cmp.Or(failure, err)
}

// inOrder holds a construction back until the records before it are stored, if its operand may be among them.
func (l *loading) inOrder(ctx context.Context, in iter.Seq2[*pb.LoadRequest, error]) iter.Seq2[*pb.LoadRequest, error] {
	return func(yield func(*pb.LoadRequest, error) bool) {
		var sent int64
		for r, err := range in {
			if name := operandName(r.GetRecord().GetCurve().GetFormula()); name != "" {
				_, unknown := l.db.Find(name)
				for (unknown != nil || r.GetReplace()) && l.settled.Load() < sent && ctx.Err() == nil {
					select {
					case <-l.progress:
					case <-ctx.Done():
					}
				}
			}
			if sent++; !yield(r, err) {
				return
			}
		}
	}
}

func (s *Service) prepareItem(ctx context.Context, r *pb.LoadRequest) (pending, error) {
	prepared, err := compute(ctx, s, inStream, s.prepare, r.GetRecord())
	p := pending{write: store.Write{Record: prepared.Prepared, Replace: r.GetReplace()}, tag: r.GetTag(), notes: prepared.notes}
	if err != nil {
		p.refusal, err = refuseItem(ctx, err)
	}
	return p, err
}

func (l *loading) add(ctx context.Context, p pending) {
	l.mu.Lock()
	l.batch = append(l.batch, p)
	if l.cost += len(p.tag); p.refusal == nil {
		l.cost += p.write.Record.Cost()
	} else {
		l.cost += refusalCost
	}
	if len(l.batch) == 1 {
		signal(l.begun)
	}
	full := l.cost >= batchCost
	taken := l.taken
	l.mu.Unlock()
	if full {
		signal(l.full)
		select {
		case <-taken:
		case <-ctx.Done():
		}
	}
}

// signal leaves a token in a channel, unless one is there.
func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

func (l *loading) commitAll(ctx context.Context) error {
	for gather := time.Duration(0); ; {
		select {
		case <-l.begun:
		case <-l.ended:
		}
		last := false
		select {
		case <-time.After(gather):
		case <-l.full:
		case <-l.ended:
			last = true
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		batch, start := l.take(), time.Now()
		results, err := l.commit(batch)
		gather = min(gatherFactor*time.Since(start), maxGather)
		if err == nil {
			err = l.report(batch, results)
		}
		l.settled.Add(int64(len(batch)))
		if signal(l.progress); err != nil || last {
			return err
		}
	}
}

func (l *loading) take() []pending {
	l.mu.Lock()
	defer l.mu.Unlock()
	batch := l.batch
	close(l.taken)
	l.batch, l.cost, l.taken = make([]pending, 0, len(batch)), 0, make(chan struct{})
	return batch
}

func (l *loading) commit(batch []pending) ([]store.Result, error) {
	writes := make([]store.Write, 0, len(batch))
	for _, p := range batch {
		if p.refusal == nil {
			writes = append(writes, p.write)
		}
	}
	if len(writes) == 0 {
		return nil, nil
	}
	return l.db.Put(writes...)
}

// report sends the result of each record. Those that were refused before the commit have none in results.
func (l *loading) report(batch []pending, results []store.Result) error {
	for _, p := range batch {
		response := &pb.LoadResponse{Tag: p.tag, Error: p.refusal}
		if p.refusal == nil {
			response.Notes = p.notes
			if response.Outcome = outcomes[results[0].Outcome]; results[0].Err != nil {
				response.Error = api.Refusal(results[0].Err)
			}
			results = results[1:]
		}
		if err := l.out(response); err != nil {
			return err
		}
	}
	return nil
}
