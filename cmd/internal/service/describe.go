package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/engine"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// The time that the facts and the relatives of one curve get together.
const (
	quickly   = time.Second
	patiently = 8 * time.Second // if the request has no time limit
)

// Describe gives a curve's names, its relatives and its facts.
func (s *Service) Describe(ctx context.Context, r *pb.DescribeRequest) (*pb.IdentifyResponse, error) {
	if _, err := s.store(ctx); err != nil { // outside the query's time limit
		return nil, err
	}
	return compute(ctx, s, alone, s.describe, r)
}

func (s *Service) describe(ctx context.Context, r *pb.DescribeRequest) (*pb.IdentifyResponse, error) {
	// The facts depend on the size, so a constant such as pi counts as sampled even if it only scales the curve.
	c, err := s.resolve(ctx, r.GetCurve(), leeway{sampled: true, typical: r.GetTypical(), options: engine.Options{NoScaling: true}})
	if err != nil {
		return nil, err
	}
	response, err := s.nameAll(ctx, c, engine.Options{})
	if err != nil {
		return nil, err
	}
	allowed := patiently
	if r.GetQuick() {
		allowed = quickly
	} else if deadline, ok := ctx.Deadline(); ok {
		allowed = time.Until(deadline)
	}
	return response, s.addFacts(ctx, c, response, allowed)
}

// survey adds facts to a response, one by one. A fact that passes a limit, or its share of the time, is left out with a note.
type survey struct {
	ctx      context.Context
	response *pb.IdentifyResponse
	end      time.Time
	subject  string // " of component 2", or empty for the whole curve
	err      error  // ends the request
}

// addFacts adds the facts and the relatives of c, within the time allowed and well within the request's own.
func (s *Service) addFacts(ctx context.Context, c operand, response *pb.IdentifyResponse, allowed time.Duration) error {
	if deadline, ok := ctx.Deadline(); ok {
		allowed = min(allowed, time.Until(deadline)*3/4)
	}
	v := &survey{ctx: ctx, response: response, end: time.Now().Add(allowed)}
	whole, err := c.Carrier(ctx)
	switch {
	case err != nil:
		return err
	case !c.Piecewise():
		v.wholeCurve(c.Curve)
	case whole != nil:
		response.Notes = append(response.Notes, "the equation and the facts are those of the whole curve that the shape lies on")
		v.wholeCurve(whole)
	default:
		response.Notes = append(response.Notes, "the shape lies on no one curve, so it has no equation, genus or singular points")
	}
	v.try("related", time.Until(v.end), func(ctx context.Context) error { return s.addRelatives(ctx, c.Curve, response) })
	return v.err
}

func (v *survey) wholeCurve(c *engine.Curve) {
	r := v.response
	own := v.component(c)
	r.Implicit, r.Genus, r.Parametrization = own.GetImplicit(), own.Genus, own.GetParametrization()
	r.Conic, r.JInvariant, r.Classes = own.GetConic(), own.GetJInvariant(), own.GetClasses()
	if bounded, ok := find(v, "bounded", c.Bounded); ok {
		r.Bounded = &bounded
	}
	asymptotes, _ := find(v, "asymptotes", c.Asymptotes)
	r.Asymptotes = api.AsymptoteMessages(asymptotes)
	singularities, _ := find(v, "singularities", c.Singularities)
	r.Singularities = api.SingularityMessages(singularities)
	for i, part := range c.Components() {
		v.subject = fmt.Sprintf(" of component %d", i+1)
		named, facts := r.GetComponents()[i], v.component(part)
		facts.Reading, facts.Degree, facts.Symmetry = named.GetReading(), named.GetDegree(), named.GetSymmetry()
		r.Components[i] = facts
	}
	v.subject = ""
}

// component returns the facts that an irreducible curve has by itself. Of a reducible one it has only the equation.
func (v *survey) component(c *engine.Curve) *pb.Component {
	m := &pb.Component{}
	m.Implicit, _ = find(v, "implicit", c.Equation)
	conic, _ := find(v, "conic", c.Conic)
	j, _ := find(v, "j_invariant", c.JInvariant)
	m.Conic, m.JInvariant = api.ConicMessage(conic), api.OptionalNumberMessage(j)
	if genus, ok := find(v, "genus", c.Genus); ok {
		m.Genus = new(int32(genus))
	}
	if m.Genus != nil && m.GetGenus() == 0 {
		if p, ok := find(v, "parametrization", c.Parametrization); ok {
			m.Parametrization = &pb.Definition{X: p.X, Y: p.Y}
			v.response.Notes = append(v.response.Notes, p.Notes...)
		}
	}
	m.Classes, _ = find(v, "classes", c.Classes)
	return m
}

// find computes the fact for one field of the response, in at most half of the time that is left.
func find[T any](v *survey, field string, fact func(context.Context) (T, error)) (value T, ok bool) {
	ok = v.try(field, time.Until(v.end)/2, func(ctx context.Context) (err error) {
		value, err = fact(ctx)
		return err
	})
	return value, ok
}

// try runs the work for one field of the response, and reports whether it came to its end.
func (v *survey) try(field string, allowed time.Duration, work func(context.Context) error) bool {
	if v.err != nil {
		return false
	}
	ctx, cancel := context.WithTimeout(v.ctx, allowed)
	defer cancel()
	err := work(ctx)
	switch refusal, refused := errors.AsType[*engine.Error](err); {
	case err == nil:
		return true
	case refused && refusal.Limit:
		v.omit(field, refusal.Message)
	case refused: // the curve has no such fact
	case ctx.Err() != nil && v.ctx.Err() == nil:
		v.omit(field, fmt.Sprintf("its share of the time, %v, ran out", allowed.Round(time.Millisecond)))
	default:
		v.err = cmp.Or(v.ctx.Err(), err)
	}
	return false
}

func (v *survey) omit(field, reason string) {
	r := v.response
	if !slices.Contains(r.GetOmitted(), field) {
		r.Omitted = append(r.Omitted, field)
	}
	words := map[string]string{
		"implicit": "equation", "singularities": "singular points", "bounded": "test for boundedness",
		"conic": "measures", "j_invariant": "j-invariant", "related": "rest of the search for relatives",
	}
	r.Notes = append(r.Notes, fmt.Sprintf("the %s%s had to be left out: %s", cmp.Or(words[field], field), v.subject, reason))
}
