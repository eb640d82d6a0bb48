package fault

import (
	"context"
	"math/rand/v2"
	"sync"

	"github.com/petermattis/goid"
)

// One sum of two algebraic numbers may have to join their fields, which can take
// minutes, and yet x.Add(y) takes no context. So [Run] files the caller's context
// under its goroutine, and the arithmetic looks it up there.

var running sync.Map // goroutine id → *context.Context, which only that goroutine uses

// Run runs f on behalf of ctx, and returns what it raised. Goroutines that f starts need a Run of their own.
func Run(ctx context.Context, f func()) error {
	if current := filed(); current != nil {
		outer := *current
		defer func() { *current = outer }()
		*current = ctx
	} else {
		id := goid.Get()
		running.Store(id, new(ctx))
		defer running.Delete(id)
	}
	return Try(f)
}

func filed() *context.Context {
	value, _ := running.Load(goid.Get())
	current, _ := value.(*context.Context)
	return current
}

// Context returns the context of the innermost [Run]. Outside any, it never ends.
func Context() context.Context {
	if current := filed(); current != nil {
		return *current
	}
	return context.Background()
}

// Check abandons the computation if ctx has ended.
func Check(ctx context.Context) {
	if err := ctx.Err(); err != nil {
		Raise(err)
	}
}

// pollWork is the number of word operations from one look at the context to the next.
const pollWork = 1 << 13

// Poll is [Check] for code that has no context, at a step of about so many word
// operations. Small steps take their share of looks by lot, which needs no
// counter. The lot decides only how soon an ended context is noticed.
func Poll(work int) {
	if int(rand.Uint32()%pollWork) < work {
		Check(Context())
	}
}
