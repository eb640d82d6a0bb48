package service

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/plot"
	"github.com/curvedb/curvedb/engine"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// Plot draws a curve, or two curves and their match.
func (s *Service) Plot(ctx context.Context, r *pb.PlotRequest) (*pb.PlotResponse, error) {
	return compute(ctx, s, alone, s.plot, r)
}

func (s *Service) plot(ctx context.Context, r *pb.PlotRequest) (*pb.PlotResponse, error) {
	picture, similar, err := s.picture(ctx, r)
	if err != nil {
		return nil, err
	}
	response, size := &pb.PlotResponse{Similar: similar, Tolerance: r.GetTolerance()}, int(r.GetSize())
	switch r.GetFormat() {
	case pb.Format_FORMAT_UNSPECIFIED, pb.Format_FORMAT_SVG:
		response.MediaType = "image/svg+xml"
		response.Data, err = picture.SVG(size)
	case pb.Format_FORMAT_PNG:
		response.MediaType = "image/png"
		response.Data, err = picture.PNG(size)
	case pb.Format_FORMAT_TEXT:
		var sketch string
		sketch, err = picture.Sketch(size)
		response.MediaType, response.Data = "text/plain; charset=utf-8", []byte(sketch)
	default:
		err = api.Errorf(codes.InvalidArgument, "there is no picture format %d", r.GetFormat())
	}
	if err != nil {
		return nil, err
	}
	return response, nil
}

func (s *Service) picture(ctx context.Context, r *pb.PlotRequest) (picture *plot.Picture, similar bool, err error) {
	tolerance, err := api.ParseTolerance(r.GetTolerance())
	switch {
	case err != nil:
		return nil, false, err
	case tolerance.Given() && r.GetPartial():
		return nil, false, api.Errorf(codes.InvalidArgument, "a tolerance is for similarities between whole curves, and not for parts")
	case r.GetB() == nil:
		picture, err = s.portrait(ctx, r, tolerance)
		return picture, false, err
	}
	a, b, err := s.pair(ctx, r.GetA(), r.GetB(), leeway{typical: true, figure: tolerance.Given()})
	if err != nil {
		return nil, false, err
	}
	var match *engine.Similarity
	if tolerance.Given() {
		var c engine.Comparison
		c, err = nearMaps(ctx, a, b, tolerance.Tolerance, options(r))
		match = plainest(c)
	} else {
		match, err = firstMatch(ctx, a.Curve, b.Curve, r.GetPartial(), options(r))
	}
	if err != nil {
		return nil, false, err
	}
	picture, err = plot.Match(ctx, a.subject(), b.subject(), match, cmp.Or(r.GetTitleA(), a.name), cmp.Or(r.GetTitleB(), b.name))
	switch {
	case err != nil, match == nil, !tolerance.Given():
	case match.Deviation == nil:
		picture.Caption = exactCaption
	default:
		picture.Caption = "near, " + within(*match.Deviation, tolerance) + "; furthest apart in the ring"
	}
	return picture, match != nil, err
}

// exactCaption is for curves that have no figures, in a picture that was asked for with a tolerance.
const exactCaption = "the tolerance was not used"

// portrait pictures one curve.
func (s *Service) portrait(ctx context.Context, r *pb.PlotRequest, tolerance api.Tolerance) (*plot.Picture, error) {
	c, err := s.resolve(ctx, r.GetA(), leeway{typical: true, sampled: true, figure: tolerance.Given()})
	if err != nil {
		return nil, err
	}
	if r.GetBare() {
		return plot.Outline(ctx, c.subject())
	}
	title := cmp.Or(r.GetTitleA(), c.name)
	if c.samples != nil {
		title = strings.TrimSpace(title + " at " + c.samples[0].Values)
	}
	symmetry, err := c.symmetries(ctx, tolerance.Tolerance)
	if err != nil {
		return nil, err
	}
	picture, err := plot.Curve(ctx, c.subject(), symmetry, title)
	switch {
	case err != nil, !tolerance.Given():
	case c.figure == nil:
		picture.Caption = exactCaption
	default:
		picture.Caption = symmetryCaption(symmetry, r.GetTolerance(), tolerance)
	}
	return picture, err
}

// subject returns what there is to draw of c.
func (c operand) subject() plot.Subject {
	if c.Curve == nil {
		return c.figure
	}
	return c.Curve
}

// symmetryCaption names a group that was found under the tolerance, which is given as written and as read.
func symmetryCaption(s engine.Symmetry, written string, tolerance api.Tolerance) string {
	switch {
	case s.Infinite: // the deviation is that of one map only
		return "near symmetry " + s.Group.Name + ", at a tolerance of " + written
	case s.Group.Order == 1:
		return "no symmetry at a tolerance of " + written
	}
	furthest := slices.MaxFunc(s.Similarities, func(a, b engine.Similarity) int { return cmp.Compare(a.Deviation.Share, b.Deviation.Share) })
	return "near symmetry " + s.Group.Name + ", " + within(*furthest.Deviation, tolerance)
}

// within states a deviation, also as a length if the tolerance is one.
func within(d engine.Deviation, tolerance api.Tolerance) string {
	share := fmt.Sprintf("%.10g%%", 100*d.Share)
	if tolerance.Length == 0 {
		return "to within " + share
	}
	return fmt.Sprintf("to within %s (%s)", strings.TrimSpace(fmt.Sprint(d.Length, " ", tolerance.Unit)), share)
}

// plainest returns the map that the words of an answer show too, or nil if there is none.
func plainest(c engine.Comparison) *engine.Similarity {
	all := api.SimilarityMessages(c.Similarities)
	if all == nil {
		return nil
	}
	return &c.Similarities[slices.Index(all, api.Plainest(all))]
}

// firstMatch returns the plainest similarity from a onto b, or that of their longest overlap, or nil.
func firstMatch(ctx context.Context, a, b *engine.Curve, partial bool, o engine.Options) (*engine.Similarity, error) {
	whole, err := engine.Compare(ctx, a, b, o)
	if match := plainest(whole); match != nil || err != nil || !partial {
		return match, err
	}
	overlaps, err := engine.Overlaps(ctx, a, b, o)
	if len(overlaps) > 0 {
		return &overlaps[0].Similarity, nil
	}
	return nil, err
}
