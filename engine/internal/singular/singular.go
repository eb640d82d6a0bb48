// Package singular finds the singular points of a curve, its genus and its adjoints.
// It must not know how a curve was written, nor what it is called.
package singular
