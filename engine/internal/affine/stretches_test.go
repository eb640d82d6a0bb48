package affine

import (
	"slices"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/internal/plane"
)

func TestStretchesRestoreTheTextbookPosition(t *testing.T) {
	for _, formula := range []string{
		"r = 2 + cos(t)",                    // circular
		"r = 3 + sec(t)",                    // circular, with a real point at infinity
		"x (x^2 + y^2) = x^2 + 2x y - y^2",  // circular, without symmetry
		"x^4 + y^4 = 1",                     // a rotation
		"x^3 - 3x y^2 = 1",                  // a rotation, and a definite Hessian
		"x^5 + y^5 = 1",                     // a mirror, and a real Hessian
		"(x^2 - y^2)^2 = x^2 - 9y^2",        // perpendicular asymptotes
		"x^4 = x^2 - y^2",                   // perpendicular tangents at a node
		"(x^2 + 4y^2)^3 = 16 (x^2 + y^2)^2", // isotropic tangents
	} {
		original := interpret.Read(ctx, interpret.Source{Formula: formula}).Curve
		for seed := range 3 {
			image := original.Moved(ctx, newDice(seed).motion())
			stretches := Stretches(ctx, image)
			if !slices.ContainsFunc(stretches, func(m plane.Map) bool {
				all, _ := curve.Compare(ctx, original, image.Moved(ctx, m))
				return all != nil
			}) {
				t.Errorf("no stretch of %v is similar to %s", image, formula)
			}
			for i, m := range stretches {
				if m.IsSimilarity() || slices.ContainsFunc(stretches[:i], func(n plane.Map) bool { return m.After(n.Inverse()).IsSimilarity() }) {
					t.Errorf("stretch %d of %v adds nothing", i, image)
				}
			}
		}
	}
}

func TestStretchesMakeAxesPerpendicular(t *testing.T) {
	for _, formula := range []string{
		"x = sin(2t), y = sin(3t)", "x = sin(3t) + cos(3t), y = sin(5t)", "x = 3sin(3t) + 4cos(3t), y = sin(t)", "y^2 = x^3 + x + 1", "y^3 = x^5",
	} {
		original := interpret.Read(ctx, interpret.Source{Formula: formula}).Curve
		for seed := range 3 {
			m := newDice(seed).motion()
			if !slices.ContainsFunc(append(Stretches(ctx, original.Moved(ctx, m)), plane.Identity()), func(stretch plane.Map) bool {
				return perpendicular(stretch.After(m)) == nil
			}) {
				t.Errorf("no stretch restores the axes of %s, with seed %d", formula, seed)
			}
		}
	}
}

func TestRigidCurvesHaveNoMirror(t *testing.T) {
	rigid := 0
	for seed := range *seeds {
		c := newDice(seed).curve()
		if Stretches(ctx, c); !subjectOf(c).ownInvariants(ctx).rigid {
			continue
		}
		rigid++
		if group, _ := checked(t, c, c, Filter{}); slices.ContainsFunc(group, func(m plane.Map) bool { return !m.Mirrored.IsZero() || !m.Direct.Im.IsZero() }) {
			t.Errorf("%v is not rigid", c)
		}
	}
	if rigid == 0 {
		t.Error("no curve was found rigid")
	}
}
