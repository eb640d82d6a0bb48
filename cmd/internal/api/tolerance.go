package api

import (
	"slices"
	"strings"
	"unicode"

	"google.golang.org/grpc/codes"

	"github.com/curvedb/curvedb/cmd/internal/svg"
	"github.com/curvedb/curvedb/engine"
)

// Tolerance is that of a request. The zero value asks for exact answers.
type Tolerance struct {
	engine.Tolerance
	// Unit is that of the length, if it has one. All coordinates are then taken to be in it.
	Unit string
}

// ParseTolerance reads "0.1%", "0.05" or "0.05mm". The empty text is no tolerance.
func ParseTolerance(text string) (Tolerance, error) {
	if text == "" {
		return Tolerance{}, nil
	}
	text = strings.TrimSpace(text)
	number := strings.TrimRightFunc(text, unicode.IsLetter)
	t, err := engine.ParseTolerance(number)
	unit := strings.ToLower(text[len(number):])
	switch {
	case unit == "":
		return Tolerance{Tolerance: t}, err
	case err != nil && number != "" && slices.Contains(svg.Units(), unit):
		return Tolerance{}, Errorf(codes.InvalidArgument, "a tolerance must be a positive length, and %.40q is not", text)
	case t.Length == 0:
		_, err = engine.ParseTolerance(text)
		return Tolerance{}, err
	case !slices.Contains(svg.Units(), unit):
		return Tolerance{}, Errorf(codes.InvalidArgument, "the tolerance %.40q has an unknown unit: use %%, %s or none", text, strings.Join(svg.Units(), ", "))
	}
	return Tolerance{t, unit}, nil
}

// Given reports whether there is a tolerance.
func (t Tolerance) Given() bool { return t != Tolerance{} }

// Drawings says how SVG files are read for a request with this tolerance.
func (t Tolerance) Drawings() svg.Options { return svg.Options{Unit: t.Unit, AnyAngle: t.Given()} }

// LooksRounded reports whether a drawing has decimals other than halves and quarters, which people choose.
func LooksRounded(d *engine.Definition) bool {
	points := d.Bezier
	if d.NURBS != nil {
		points = d.NURBS.Points
	}
	return hasRoundedNumber(d.Path) || hasRoundedNumber(d.Transform) ||
		slices.ContainsFunc(points, func(p [2]string) bool { return hasRoundedNumber(p[0]) || hasRoundedNumber(p[1]) }) ||
		slices.ContainsFunc(d.Pieces, func(piece engine.Definition) bool { return LooksRounded(&piece) })
}

func hasRoundedNumber(text string) bool {
	for {
		_, rest, found := strings.Cut(text, ".")
		if !found {
			return false
		}
		text = strings.TrimLeft(rest, "0123456789")
		if places := strings.TrimRight(rest[:len(rest)-len(text)], "0"); !slices.Contains([]string{"", "25", "5", "75"}, places) {
			return true
		}
	}
}
