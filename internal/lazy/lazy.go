// Package lazy holds values that are computed when they are first needed.
//
// Unlike [sync.OnceValue], it makes no caller wait for another and remembers no
// panic. So a computation that one caller's context has ended harms no other caller.
package lazy

import "sync/atomic"

// Value is a value that may not be known yet. It is safe for concurrent use.
type Value[T any] struct{ atomic.Pointer[T] }

// Get returns the value, from compute if it is not known. Callers that race each
// compute it, and all get the result of the first to finish.
func (v *Value[T]) Get(compute func() T) T {
	if v.Load() == nil {
		v.CompareAndSwap(nil, new(compute()))
	}
	return *v.Load()
}

// Func returns a function that remembers the result of compute.
func Func[T any](compute func() T) func() T {
	var v Value[T]
	return func() T { return v.Get(compute) }
}
