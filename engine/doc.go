// Package engine decides exactly whether plane curves are similar, and how.
//
// Make a [Curve] from a formula with [Parse], or from a [Definition] with [New].
// [Compare] gives every similarity between two curves, [Symmetries] those of one
// curve onto itself, and [Overlaps] those between parts of piecewise curves. A
// [Family] finds its members that are similar to a curve.
//
// No floating-point number and no random choice decides those answers. For rounded
// drawings, [CompareNear] and [SymmetriesNear] take a [Figure] and a [Tolerance]. Their
// maps are numerical, and each has a proved bound on the distance that it leaves.
//
// A computation that passes a limit, or whose context ends, returns an error and never
// "not similar". It stops soon after its context has ended, and has no clock of its own.
// Curves and figures are immutable and safe for concurrent use.
//
// The package does no I/O and knows nothing of storage or of protocol buffers.
package engine
