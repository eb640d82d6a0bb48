// Package binomial reduces systems of equations a^p·b^q = value, whose values lie in any
// commutative group. It knows nothing of curves.
package binomial

// Equation is a^P·b^Q = Value, in two unknowns that are not zero.
type Equation[V any] struct {
	P, Q  int
	Value V
}

// Group is the arithmetic of the values.
type Group[V any] interface {
	Mul(x, y V) V
	Inv(x V) V
}

// System brings equations to the form a^g·b^h = v, b^e = w, by Euclid's
// algorithm on the exponents. Its course depends on the exponents alone.
type System[V any] struct {
	Group Group[V]
	// First.P is g > 0, and Second.Q is e > 0; or they are 0, and that equation is missing.
	First, Second Equation[V]
}

// Add takes in one more equation. If it can then be dropped for the condition
// 1 = rest, Add returns that and true.
func (s *System[V]) Add(b Equation[V]) (rest V, dropped bool) {
	b, kept := s.eliminate(&s.First, b, func(b Equation[V]) int { return b.P })
	if !kept {
		b, kept = s.eliminate(&s.Second, b, func(b Equation[V]) int { return b.Q })
	}
	if e := s.Second.Q; e > 0 && s.First.P > 0 {
		s.First = s.subtract(s.First, s.Second, s.First.Q/e)
	}
	return b.Value, !kept
}

// eliminate clears one exponent of b with the pivot, or keeps b if there is no pivot yet.
func (s *System[V]) eliminate(pivot *Equation[V], b Equation[V], exponent func(Equation[V]) int) (_ Equation[V], kept bool) {
	for exponent(b) != 0 {
		if exponent(*pivot) != 0 {
			b = s.subtract(b, *pivot, exponent(b)/exponent(*pivot))
		}
		if exponent(b) < 0 {
			b = Equation[V]{-b.P, -b.Q, s.Group.Inv(b.Value)}
		}
		if exponent(*pivot) == 0 {
			*pivot = b
			return b, true
		}
		if exponent(b) != 0 {
			*pivot, b = b, *pivot
		}
	}
	return b, false
}

// subtract returns b divided by the n-th power of c.
func (s *System[V]) subtract(b, c Equation[V], n int) Equation[V] {
	b.P, b.Q = b.P-n*c.P, b.Q-n*c.Q
	factor := c.Value
	if n > 0 {
		factor = s.Group.Inv(factor)
	}
	for n = max(n, -n); n > 0; n >>= 1 {
		if n&1 == 1 {
			b.Value = s.Group.Mul(b.Value, factor)
		}
		if n > 1 {
			factor = s.Group.Mul(factor, factor)
		}
	}
	return b
}

// Unique reports whether the system has the form a = v, b = w.
func (s *System[V]) Unique() bool { return s.First.P == 1 && s.Second.Q == 1 }
