package singular

import "strconv"

// milnor returns the Milnor number μ, by Milnor's formula.
func (r resolution) milnor() int { return 2*r.delta - r.branches + 1 }

// determinacy returns a degree up to which the terms of a germ decide its resolution.
func (r resolution) determinacy() int { return r.milnor() + r.multiplicity - 1 }

// symbol returns Arnold's name for a simple singularity, and otherwise "".
func (r resolution) symbol() string {
	index := strconv.Itoa(r.milnor())
	switch {
	case r.multiplicity == 2:
		return "A" + index
	case r.multiplicity == 3 && r.tangents > 1:
		return "D" + index
	case r.multiplicity == 3 && r.milnor() <= 8:
		return "E" + index
	}
	return ""
}

// doublePoints names A1 to A5, where their branches are real.
var doublePoints = [...]string{1: "node", "cusp", "tacnode", "ramphoid cusp", "oscnode"}

// kind names the point by its real picture.
func (r resolution) kind(realBranches int) string {
	m := r.multiplicity
	name := strconv.Itoa(m) + "-fold point"
	if m == 3 {
		name = "triple point"
	}
	switch {
	case realBranches == 0:
		return "isolated point"
	case m == 2 && r.milnor() < len(doublePoints):
		return doublePoints[r.milnor()]
	case m == 2 && r.branches == 1:
		return "higher cusp"
	case m == 2:
		return "higher tacnode"
	case r.branches == 1 && m%2 == 0: // the branch turns back just if its multiplicity is even
		return strconv.Itoa(m) + "-fold cusp"
	case realBranches == 1:
		return name + " with one real branch"
	case r.tangents == m:
		return "ordinary " + name
	}
	return name
}
