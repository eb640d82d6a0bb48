package api

import (
	"github.com/curvedb/curvedb/engine"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// each converts every item of a list. The empty list becomes nil.
func each[From, To any](items []From, convert func(*From) To) []To {
	if len(items) == 0 {
		return nil
	}
	converted := make([]To, len(items))
	for i := range items {
		converted[i] = convert(&items[i])
	}
	return converted
}

// NumberMessage returns n as a message.
func NumberMessage(n engine.Number) *pb.Number { return &pb.Number{Exact: n.Exact, Approx: n.Approx} }

// ComplexMessage returns z as a message, or nil for nil.
func ComplexMessage(z *engine.Complex) *pb.Complex {
	if z == nil {
		return nil
	}
	m := &struct { // one allocation in place of three
		z      pb.Complex
		re, im pb.Number
	}{}
	m.z.Re, m.z.Im = fill(&m.re, z.Re), fill(&m.im, z.Im)
	return &m.z
}

func fill(m *pb.Number, n engine.Number) *pb.Number {
	m.Exact, m.Approx = n.Exact, n.Approx
	return m
}

func angleMessage(a *engine.Angle) *pb.Angle {
	if a == nil {
		return nil
	}
	return &pb.Angle{Radians: NumberMessage(a.Radians), Degrees: a.Degrees}
}

func axisMessage(l *engine.Line) *pb.Axis {
	if l == nil {
		return nil
	}
	return &pb.Axis{Point: ComplexMessage(&l.Through), Angle: angleMessage(&l.Angle)}
}

// AxisMessages returns lines as messages.
func AxisMessages(lines []engine.Line) []*pb.Axis { return each(lines, axisMessage) }

var kinds = map[engine.Kind]pb.Kind{
	engine.Identity:           pb.Kind_KIND_IDENTITY,
	engine.Translation:        pb.Kind_KIND_TRANSLATION,
	engine.Rotation:           pb.Kind_KIND_ROTATION,
	engine.Reflection:         pb.Kind_KIND_REFLECTION,
	engine.GlideReflection:    pb.Kind_KIND_GLIDE_REFLECTION,
	engine.Homothety:          pb.Kind_KIND_HOMOTHETY,
	engine.Spiral:             pb.Kind_KIND_SPIRAL,
	engine.DilativeReflection: pb.Kind_KIND_DILATIVE_REFLECTION,
}

// SimilarityMessage returns s as a message.
func SimilarityMessage(s *engine.Similarity) *pb.Similarity {
	m := &pb.Similarity{
		Reversing: s.Reversing, Kind: kinds[s.Kind], A: ComplexMessage(&s.A), B: ComplexMessage(&s.B),
		Ratio: NumberMessage(s.Ratio), Centre: ComplexMessage(s.Centre), Angle: angleMessage(s.Angle),
		Axis: axisMessage(s.Axis), Shift: ComplexMessage(s.Shift),
	}
	if d := s.Deviation; d != nil {
		m.Deviation, m.Distance = new(d.Share), d.Length
	}
	if phi := s.Moebius; phi != nil {
		n := new([4]pb.Number)
		m.Moebius = &pb.Moebius{
			Alpha: fill(&n[0], phi.Alpha), Beta: fill(&n[1], phi.Beta), Gamma: fill(&n[2], phi.Gamma), Delta: fill(&n[3], phi.Delta),
		}
	}
	return m
}

// SimilarityMessages returns similarities as messages.
func SimilarityMessages(all []engine.Similarity) []*pb.Similarity {
	return each(all, SimilarityMessage)
}

// AffinityMessage returns a as a message, or nil for nil.
func AffinityMessage(a *engine.Affinity) *pb.Affinity {
	if a == nil {
		return nil
	}
	m := &pb.Affinity{X: a.X, Y: a.Y, Reversing: a.Reversing}
	for _, row := range a.Matrix {
		m.Matrix = append(m.Matrix, NumberMessage(row[0]), NumberMessage(row[1]), NumberMessage(row[2]))
	}
	return m
}

// AffinityMessages returns affine maps as messages.
func AffinityMessages(all []engine.Affinity) []*pb.Affinity { return each(all, AffinityMessage) }

// OverlapMessages returns the similarities of a partial comparison, each with its overlap.
func OverlapMessages(all []engine.Overlap) []*pb.Similarity {
	return each(all, func(o *engine.Overlap) *pb.Similarity {
		m := SimilarityMessage(&o.Similarity)
		m.Overlap = &pb.Overlap{A: each(o.A, spanMessage), B: each(o.B, spanMessage), Length: o.Length}
		return m
	})
}

func spanMessage(r *engine.Range) *pb.Span {
	return &pb.Span{
		Piece: r.Piece, From: NumberMessage(r.From), To: NumberMessage(r.To),
		Start: ComplexMessage(&r.Start), End: ComplexMessage(&r.End),
	}
}

// SymmetryMessage returns g as a message, or nil if g is the zero value.
func SymmetryMessage(g engine.Group) *pb.Symmetry {
	if g.Name == "" {
		return nil
	}
	return &pb.Symmetry{Group: g.Name, Order: int32(g.Order), Infinite: g.Order == 0}
}
