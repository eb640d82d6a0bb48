package singular

import (
	"slices"

	"github.com/curvedb/curvedb/internal/modp"
)

// germ is a polynomial in local coordinates s and t, up to the terms of degree len(g) - 1.
// g[d] is its form of degree d, as a polynomial in the slope: g[d][j] belongs to s^(d-j)·t^j.
type germ[E any] [][]E

// expand returns the germ of Σ f[i][j]·x^i·y^j at a point, up to the given degree.
func expand[E any](r modp.Ring[E], f [][]E, x, y E, degree int) germ[E] {
	var columns [][]E
	for i, row := range f {
		for j, c := range taylor(r, row, y, degree+1) {
			columns = put(columns, j, i, c)
		}
	}
	g := make(germ[E], degree+1)
	for j, column := range columns {
		for i, c := range taylor(r, column, x, degree+1-j) {
			g.set(r, i, j, c)
		}
	}
	return g
}

// taylor returns p(c + t) modulo t^terms.
func taylor[E any](r modp.Ring[E], p []E, c E, terms int) []E {
	p = slices.Clone(modp.Trim(r, p))
	terms = min(terms, len(p))
	for k := 0; k < terms && !r.IsZero(c); k++ {
		for i := len(p) - 2; i >= k; i-- {
			p[i] = r.Add(p[i], r.Mul(c, p[i+1]))
		}
	}
	return p[:terms]
}

// put sets table[i][j], and grows the table as needed.
func put[E any](table [][]E, i, j int, c E) [][]E {
	table = append(table, make([][]E, max(0, i+1-len(table)))...)
	table[i] = append(table[i], make([]E, max(0, j+1-len(table[i])))...)
	table[i][j] = c
	return table
}

// mapTable returns the table of the images of the entries.
func mapTable[E, F any](table [][]E, of func(E) F) [][]F {
	images := make([][]F, len(table))
	for i, row := range table {
		images[i] = make([]F, len(row))
		for j, c := range row {
			images[i][j] = of(c)
		}
	}
	return images
}

// set gives s^i·t^j the coefficient c, which is dropped past the degree of g.
func (g germ[E]) set(r modp.Ring[E], i, j int, c E) {
	if i+j < len(g) && !r.IsZero(c) {
		put(g, i+j, j, c)
	}
}

// multiplicity returns the lowest degree of a term. The form of that degree is the tangent cone.
func (g germ[E]) multiplicity() int {
	return slices.IndexFunc(g, func(form []E) bool { return len(form) > 0 })
}

// transposed returns g with s and t exchanged.
func (g germ[E]) transposed(r modp.Ring[E]) germ[E] {
	h := make(germ[E], len(g))
	for d, form := range g {
		for j, c := range form {
			h.set(r, j, d-j, c)
		}
	}
	return h
}

// blowUp returns g(s, s·(slope + t))/s^m, without the terms of g below the degree m.
func (g germ[E]) blowUp(r modp.Ring[E], slope E, m int) germ[E] {
	h := make(germ[E], len(g)-m)
	for i, form := range g[m:] {
		for j, c := range taylor(r, form, slope, len(h)-i) {
			h.set(r, i, j, c)
		}
	}
	return h
}
