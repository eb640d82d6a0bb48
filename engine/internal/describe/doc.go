// Package describe finds the facts of an algebraic curve that a textbook would list, and the curves
// from which it derives. It must not know the name of any curve, nor how one was written.
//
// Equations have x and y as variables 0 and 1. Functions raise their refusals with fault.Raise.
package describe
