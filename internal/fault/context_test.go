package fault

import (
	"context"
	"errors"
	"sync"
	"testing"
)

func TestEachGoroutineSeesItsInnermostContext(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	var all sync.WaitGroup
	for range 50 {
		all.Go(func() {
			err := Run(t.Context(), func() {
				if err := Run(ended, func() { _ = Attempt(func() { Poll(pollWork) }) }); !errors.Is(err, context.Canceled) {
					t.Errorf("the inner run gives %v", err)
				}
				Poll(pollWork)
			})
			if err != nil || Context() != context.Background() {
				t.Errorf("the outer run gives %v, and leaves %v", err, Context())
			}
		})
	}
	all.Wait()
}
