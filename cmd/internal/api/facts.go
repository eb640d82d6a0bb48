package api

import (
	"github.com/curvedb/curvedb/engine"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// SingularityMessages returns singular points as messages.
func SingularityMessages(all []engine.Singularity) []*pb.Singularity {
	return each(all, func(s *engine.Singularity) *pb.Singularity {
		return &pb.Singularity{Point: ComplexMessage(&s.Point), Multiplicity: int32(s.Multiplicity), Kind: s.Kind, Type: s.Type}
	})
}

// AsymptoteMessages returns asymptotes as messages.
func AsymptoteMessages(all []engine.Asymptote) []*pb.Asymptote {
	return each(all, func(a *engine.Asymptote) *pb.Asymptote {
		return &pb.Asymptote{Equation: a.Equation, Line: axisMessage(&a.Line)}
	})
}

// ConicMessage returns c as a message, or nil for nil.
func ConicMessage(c *engine.Conic) *pb.Conic {
	if c == nil {
		return nil
	}
	return &pb.Conic{
		Kind: c.Kind, Centre: ComplexMessage(c.Centre), SemiAxes: each(c.SemiAxes, OptionalNumberMessage), Tilt: angleMessage(&c.Tilt),
		Foci: each(c.Foci, ComplexMessage), Vertices: each(c.Vertices, ComplexMessage), Directrices: c.Directrices,
		Eccentricity: NumberMessage(c.Eccentricity), StandardForm: c.StandardForm,
	}
}

// OptionalNumberMessage returns n as a message, or nil for nil.
func OptionalNumberMessage(n *engine.Number) *pb.Number {
	if n == nil {
		return nil
	}
	return NumberMessage(*n)
}
