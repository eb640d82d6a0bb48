package interpret

import (
	"context"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/decimal"
)

// Number returns the real algebraic number that text spells. Params holds the values of letters.
func Number(ctx context.Context, text string, params map[string]string) alg.Real {
	if x, ok := decimal.Plain(text); ok {
		return x
	}
	return newScript(params, nil).number(ctx, text)
}

// NumberWith is [Number] with exact values for the letters.
func NumberWith(ctx context.Context, text string, values map[string]alg.Real) alg.Real {
	return newScript(nil, values).number(ctx, text)
}

func (s *script) number(ctx context.Context, text string) alg.Real {
	return newEvaluator(ctx, &reading{values: s.values}, nil).realNumber(s.constantTree(text, ""))
}

// realNumber returns the value of a tree that has no variables.
func (e *evaluator) realNumber(tree *node) alg.Real {
	z, _ := e.value(tree).constant()
	if !z.Im.IsZero() {
		tree.Refuse("%s is not a real number", tree.Excerpt())
	}
	return z.Re
}

// constantTree parses a text that has to be one number or angle.
func (s *script) constantTree(text, field string) *node {
	return s.arithmetic(s.expand(s.expression(text, field)), false, "")
}
