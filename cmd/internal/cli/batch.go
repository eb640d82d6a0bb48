package cli

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/cli/jsonline"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// answerQueue keeps the output of a stream in the order of its input. The service
// answers in order, but never sees an item that could not be read. The refusal of
// such an item waits here until the requests before it have been answered.
type answerQueue struct {
	*console
	refuse  func(*refusal)
	waiting []item // the first has been sent
}

// requests sends each item that could be read.
func requests[R any](q *answerQueue, items iter.Seq[item], request func(item) *R) iter.Seq2[*R, error] {
	return func(yield func(*R, error) bool) {
		for it := range items {
			q.push(it)
			if it.bad == nil && !yield(request(it), nil) {
				return
			}
		}
	}
}

func (q *answerQueue) push(it item) {
	q.Lock()
	defer q.Unlock()
	if it.bad != nil && len(q.waiting) == 0 {
		q.refuse(it.bad)
		return
	}
	q.waiting = append(q.waiting, it)
	q.busy.expect(len(q.waiting))
}

// receive takes the next response: a refusal, or else an answer for accept to
// write. Output is held back only while more responses are on their way.
func (q *answerQueue) receive(detail *pb.Error, accept func(item)) error {
	q.Lock()
	defer q.Unlock()
	if len(q.waiting) == 0 {
		return errors.New("the server sent more answers than it was asked for")
	}
	if it := q.pop(); detail == nil {
		accept(it)
	} else {
		q.refuse(it.refused(detail))
	}
	for len(q.waiting) > 0 && q.waiting[0].bad != nil {
		q.refuse(q.pop().bad)
	}
	if len(q.waiting) == 0 {
		return q.flush()
	}
	return q.flushIfFull()
}

func (q *answerQueue) pop() item {
	first := q.waiting[0]
	q.waiting[0], q.waiting = item{}, q.waiting[1:]
	q.busy.expect(len(q.waiting))
	return first
}

// close returns the error with which a stream ended. The input may still be being
// read, so nothing more is taken from it.
func (q *answerQueue) close(err error) error {
	q.Lock()
	defer q.Unlock()
	q.refuse = func(*refusal) {}
	if err == nil && len(q.waiting) > 0 {
		return errors.New("the server left questions unanswered")
	}
	return err
}

// ask puts a question about each item, and writes the answers in order. With
// --json a refusal takes a line too, so that line n is about item n.
func (p *program) ask(ctx context.Context, items iter.Seq[item], request func(item) *pb.BatchRequest, write func(item, *pb.BatchResponse)) error {
	q := &answerQueue{console: p.console, refuse: func(r *refusal) {
		if p.json {
			p.out = jsonline.Append(p.out, r.place(), &pb.BatchResponse{Answer: &pb.BatchResponse_Error{Error: r.detail}})
		}
		p.complain(r, "")
	}}
	watched := isTerminal(p.stdout)
	return q.close(p.service.Batch(ctx, requests(q, items, request), func(r *pb.BatchResponse) error {
		if strings.HasPrefix(r.GetError().GetMessage(), "no query is given") { // one was, of a kind that the daemon does not know
			return outdated("this command")
		}
		if r.GetError() == nil {
			echo := cmp.Or(r.GetIdentify().GetTolerance(), r.GetCompare().GetTolerance(), r.GetSymmetries().GetTolerance())
			if err := p.checkTolerance(echo); err != nil {
				return err
			}
		}
		return q.receive(r.GetError(), func(it item) {
			if write(it, r); watched {
				_ = p.flush() // receive reports it
			}
		})
	}))
}
