package wording

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/decimal"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// spell writes a number exactly, or else marks it as rounded.
func (w *Writer) spell(n *pb.Number) string {
	exact, approx := n.GetExact(), n.GetApprox()
	if exact == "" {
		return roundTo(approx, w.steps.length)
	}
	if w.MaxNumber == 0 || len(exact) <= w.MaxNumber {
		return exact
	}
	w.Abridged = true
	if approx == 0 || math.IsInf(approx, 0) { // beyond the range of floats
		return exact[:w.MaxNumber/2] + "…" + exact[len(exact)-w.MaxNumber/4:]
	}
	return rounded(approx)
}

func rounded(x float64) string { return "≈" + decimals(x) }

func decimals(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }

// spellFactor is spell for a number that is no length.
func (w *Writer) spellFactor(n *pb.Number) string {
	if n.GetExact() == "" {
		return roundTo(n.GetApprox(), w.steps.factor)
	}
	return w.spell(n)
}

func spellComplex(z *pb.Complex, spell func(*pb.Number) string) string {
	return sum(spell(z.GetRe()), product(spell(z.GetIm()), "i"))
}

func (w *Writer) factor(n *pb.Number) Phrase { return span(Math, w.spellFactor(n)) }

// length writes a formula that ends in a length, with the unit if there is one.
func (w *Writer) length(formula string) Phrase {
	return Join(" ", span(Math, formula), words(w.Tolerance.Unit))
}

func (w *Writer) number(n *pb.Number) Phrase { return span(Math, w.spell(n)) }

// Point writes a point or a vector by its coordinates.
func (w *Writer) Point(z *pb.Complex) Phrase {
	return w.length("(" + w.spell(z.GetRe()) + ", " + w.spell(z.GetIm()) + ")")
}

// illegible reports whether a number is written exactly, but its size cannot be seen at a glance, as that of -3*sqrt(10)/2 still can.
func (w *Writer) illegible(n *pb.Number) bool {
	exact, size := n.GetExact(), math.Abs(n.GetApprox())
	plain := !strings.Contains(exact, "(") || strings.Contains(exact, "sqrt") && len(exact) <= len("-3*sqrt(10)/2")
	return !plain && w.spell(n) == exact && 1e-4 <= size && size < 1e5 // its decimals need no exponent
}

// measure writes a number, and then its decimals if its size is hard to see.
func (w *Writer) measure(n *pb.Number) Phrase {
	if !w.illegible(n) {
		return w.number(n)
	}
	return say("%s %s", w.number(n), span(Math, "≈ "+decimals(n.GetApprox())))
}

// place writes a point, and then its decimals if it is hard to see where that is.
func (w *Writer) place(z *pb.Complex) Phrase {
	point := w.Point(z)
	if !w.illegible(z.GetRe()) && !w.illegible(z.GetIm()) || strings.Contains(point.String(), "≈") {
		return point
	}
	return say("%s ≈ %s", point, span(Math, "("+decimals(z.GetRe().GetApprox())+", "+decimals(z.GetIm().GetApprox())+")"))
}

// angle writes an angle in degrees, after its exact value if that is not a rational number of them.
func (w *Writer) angle(a *pb.Angle) Phrase {
	if a.GetDegrees() != "" {
		return span(Math, rationalDegrees(a.GetDegrees()))
	}
	if a.GetRadians().GetExact() == "" {
		return span(Math, roundTo(a.GetRadians().GetApprox()*180/math.Pi, w.steps.degrees)+"°")
	}
	degrees := strconv.FormatFloat(a.GetRadians().GetApprox()*180/math.Pi, 'g', 4, 64) + "°"
	if radians := w.spell(a.GetRadians()); !strings.HasPrefix(radians, "≈") {
		return say("%s %s", span(Math, radians), span(Math, "≈ "+degrees))
	}
	return span(Math, "≈"+degrees)
}

// rationalDegrees writes 45/2 as 22.5°, and keeps a fraction that has no short decimal.
func rationalDegrees(text string) string {
	if !strings.Contains(text, "/") {
		return text + "°"
	}
	if x, ok := new(big.Rat).SetString(text); ok {
		if digits, places, ok := decimal.Format(alg.FromRat(x)); ok && places <= 3 {
			return digits + "°"
		}
	}
	return "(" + text + ")°"
}

// sum adds two formulas, and leaves out a 0.
func sum(a, b string) string {
	switch {
	case b == "0":
		return a
	case a == "0":
		return b
	case strings.HasPrefix(b, "-"):
		return a + " - " + b[1:]
	case strings.HasPrefix(b, "≈-"):
		return a + " - ≈" + b[len("≈-"):]
	}
	return a + " + " + b
}

// product multiplies the symbol u by a formula, with brackets where they are needed or clearer.
func product(factor, u string) string {
	switch {
	case factor == "0":
		return "0"
	case factor == "1":
		return u
	case factor == "-1":
		return "-" + u
	case hasOutside(factor, "+-"):
		return "(" + factor + ")*" + u
	case strings.HasPrefix(factor, "-"):
		return "-" + product(factor[1:], u)
	case hasOutside(factor, "/"):
		return "(" + factor + ")*" + u
	}
	return factor + "*" + u
}

// hasOutside reports whether a formula has one of the operators outside all
// brackets, not counting a sign at its start or in a float's exponent.
func hasOutside(formula, operators string) bool {
	depth, previous := 0, 'e'
	for _, c := range formula {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case depth == 0 && previous != 'e' && previous != '≈' && strings.ContainsRune(operators, c):
			return true
		}
		previous = c
	}
	return false
}
