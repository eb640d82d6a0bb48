package engine

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/family"
	"github.com/curvedb/curvedb/internal/fault"
)

// Family is a formula with ranges for up to two real and three integer parameters.
// It is safe for concurrent use, and keeps its algebra from one query for the next.
type Family struct{ family *family.Family }

// Member is one curve of a [Family].
type Member struct {
	// Parameters are sorted by name.
	Parameters []Parameter
	// Label words the parameters as the family's definition asks, such as "R : r = 5 : 2".
	Label string
	Curve *Curve
	// Comparison holds the similarities of Curve onto the query. It is empty if there was no query.
	Comparison
}

// Parameter is the value of one of a family's letters.
type Parameter struct {
	Name  string
	Value Number
}

// NewFamily returns the family that d defines by a formula and d.Family. The caller may change d afterwards.
//
// It reads only the ranges and the label, and is quick. [Family.Screen] checks the rest.
func NewFamily(ctx context.Context, d Definition) (*Family, error) {
	return guard(ctx, func() *Family {
		d.checkForm()
		if d.Piecewise() {
			fault.Raise(fault.Invalidf("a family is made of whole curves: give a formula, without an interval or a transform").In("family"))
		}
		return &Family{family.New(ctx, d.source(), d.Family, d.Label)}
	})
}

// Generality orders the names of one curve: the lower, the more specific. It is at
// least 1, so that a single curve can count as 0, and real parameters weigh most.
func (f *Family) Generality() int { return f.family.Generality() }

// Member returns the member with the given values, which are formulas and must lie
// in the ranges. A parameter that has no value gets a typical one.
func (f *Family) Member(ctx context.Context, params map[string]string) (*Member, error) {
	return guard(ctx, func() *Member { return newMember(ctx, f.family.Member(ctx, params), Comparison{}) })
}

// Match returns the member that is similar to c, or nil if there is none. It solves
// for the parameters exactly. Of several such members it returns the simplest.
//
// The options choose among the similarities. They play no part in solving, so a
// parameter that only scales the curve is not fitted to the size of c.
func (f *Family) Match(ctx context.Context, c *Curve, options Options) (*Member, error) {
	return guard(ctx, func() *Member {
		if c.Piecewise() {
			return nil
		}
		var found Comparison
		q := c.query(ctx)
		m := f.family.Match(ctx, q, func(m *family.Member) bool {
			found = compare(ctx, &Curve{whole: m.CurveFor(ctx, q), formula: m.Result}, c, options)
			return len(found.Similarities) > 0
		})
		if m == nil {
			return nil
		}
		return newMember(ctx, m, found)
	})
}

func newMember(ctx context.Context, m *family.Member, comparison Comparison) *Member {
	out := &Member{Label: m.Label(ctx), Curve: &Curve{whole: m.Curve, formula: m.Result}, Comparison: comparison}
	for name, value := range m.Parameters() {
		out.Parameters = append(out.Parameters, Parameter{name, Number{Exact: value.String(), Approx: value.Float64()}})
	}
	return out
}

// Screen is what an index keeps of a family. It turns most curves away by their
// degree and symmetry, or modulo a prime, without the family being read again.
// A stored screen must be made anew when [KeyVersion] changes. Until then a later
// release may only append to it, and the shorter one stays valid.
type Screen []byte

// Screen checks the family's definition in full, and returns its screen.
func (f *Family) Screen(ctx context.Context) (Screen, error) {
	return guard(ctx, func() Screen { return f.family.Screen(ctx) })
}

// Notes says which members a search may leave out: with two real parameters, some at which
// the equation gains a factor without arcs. Nearly always there is no note.
func (f *Family) Notes(ctx context.Context) ([]string, error) {
	return guard(ctx, func() []string { return f.family.Notes(ctx) })
}

// MayMiss reports whether c could be one of the members that [Family.Notes] speaks of.
// Neither Admits nor [Family.Match] then proves that c is not in the screen's family.
func (s Screen) MayMiss(c *Curve) bool { return !c.Piecewise() && family.MayMiss(s, c.Degree()) }

// Admits returns false only if no member of the screen's family is similar to c.
func (s Screen) Admits(ctx context.Context, c *Curve) (bool, error) {
	return guard(ctx, func() bool {
		if c.Piecewise() || c.whole == nil && !family.AdmitsKind(s, c.Degree(), c.symmetry(ctx)) { // which spares a costly equation
			return false
		}
		return family.Admits(ctx, s, c.query(ctx))
	})
}

// query returns what the searches of all families share about a whole curve.
func (c *Curve) query(ctx context.Context) *family.Query {
	return c.asQuery.Get(func() *family.Query { return family.NewQuery(c.algebraic(ctx)) })
}

// algebraic returns the curve that c is all of, and its components if it is reducible.
func (c *Curve) algebraic(ctx context.Context) (*curve.Curve, []*curve.Curve) {
	if c.shape != nil {
		return c.shape.Product(ctx), c.shape.Components(ctx)
	}
	return c.whole, c.formula.Components
}
