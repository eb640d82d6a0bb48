package plot

import (
	"math"
	"math/cmplx"
	"slices"
)

// onCurve is the distance, in drawing units, within which a point is seen to lie on a line.
const onCurve = 0.005

func mapLines(lines [][]complex128, f func(complex128) complex128) [][]complex128 {
	images := make([][]complex128, len(lines))
	for i, line := range lines {
		images[i] = make([]complex128, len(line))
		for j, w := range line {
			images[i][j] = f(w)
		}
	}
	return images
}

// circle returns a closed line with the given number of corners.
func circle(centre complex128, radius float64, corners int) []complex128 {
	line := make([]complex128, corners+1)
	for i := range line {
		line[i] = centre + cmplx.Rect(radius, 2*math.Pi*float64(i%corners)/float64(corners))
	}
	return line
}

// wellInside says whether there is room for a numbered mark at w.
func wellInside(w complex128) bool {
	return math.Abs(real(w)) < 0.88 && math.Abs(imag(w)) < 0.88
}

// leavesFrame reports whether some line starts at the edge of the drawing, as those of an unbounded curve do.
func leavesFrame(lines [][]complex128) bool {
	return slices.ContainsFunc(lines, func(line []complex128) bool {
		return max(math.Abs(real(line[0])), math.Abs(imag(line[0]))) >= 1
	})
}

func distanceToLines(w complex128, lines [][]complex128) float64 {
	nearest := math.Inf(1)
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			p, step := line[i-1], line[i]-line[i-1]
			if step != 0 {
				p += step * complex(min(max(real((w-p)/step), 0), 1), 0)
			}
			nearest = min(nearest, cmplx.Abs(w-p))
		}
	}
	return nearest
}

// along returns points on the lines, about the given distance apart.
func along(lines [][]complex128, spacing float64) []complex128 {
	var points []complex128
	for _, line := range lines {
		ahead := 0.0
		for i := 1; i < len(line); i++ {
			step := line[i] - line[i-1]
			length := cmplx.Abs(step)
			for ; ahead < length; ahead += spacing {
				points = append(points, line[i-1]+step*complex(ahead/length, 0))
			}
			ahead -= length
		}
	}
	return points
}

// landmarks picks up to three usable points of the lines, to be numbered. They are unevenly
// spaced, so that no symmetry of the curve permutes them and they show which map is meant.
func landmarks(lines [][]complex128, usable func(complex128) bool) []complex128 {
	const clearance = 0.12 // between two marks
	var chosen []complex128
	points := slices.DeleteFunc(along(lines, 0.04), func(w complex128) bool { return !usable(w) })
	for _, fraction := range []float64{0.11, 0.31, 0.72} {
		for _, w := range points[int(fraction*float64(len(points))):] {
			if !slices.ContainsFunc(chosen, func(other complex128) bool { return cmplx.Abs(w-other) < clearance }) {
				chosen = append(chosen, w)
				break
			}
		}
	}
	return chosen
}

// clip returns the parts of the lines inside the square of a drawing.
func clip(lines [][]complex128) [][]complex128 { return clipTo(inSquare, lines) }

// clipTo returns the parts of the lines inside a convex region, which gives the range of t for which it holds p + t·step.
func clipTo(region func(p, step complex128) (from, to float64), lines [][]complex128) [][]complex128 {
	var parts [][]complex128
	for _, line := range lines {
		joined := false
		for i := 1; i < len(line); i++ {
			p, step := line[i-1], line[i]-line[i-1]
			enter, leave := region(p, step)
			if enter, leave = max(0, enter), min(1, leave); enter <= leave {
				if !joined {
					parts = append(parts, []complex128{p + step*complex(enter, 0)})
				}
				last := len(parts) - 1
				parts[last] = append(parts[last], p+step*complex(leave, 0))
			}
			joined = enter <= leave && leave == 1
		}
	}
	return parts
}

func inSquare(p, step complex128) (from, to float64) {
	enterX, leaveX := clipRange(real(p), real(step))
	enterY, leaveY := clipRange(imag(p), imag(step))
	return max(enterX, enterY), min(leaveX, leaveY)
}

// inDisc is the region |w| ≤ 1.
func inDisc(p, step complex128) (from, to float64) {
	if step == 0 {
		return clipRange(cmplx.Abs(p), 0)
	}
	length := cmplx.Abs(step)
	p *= complex(length, 0) / step // turned so that the step is along the real axis
	if math.Abs(imag(p)) > 1 {
		return 1, 0
	}
	half := math.Sqrt(1 - imag(p)*imag(p))
	return (-half - real(p)) / length, (half - real(p)) / length
}

// clipRange returns the range of t for which |start + t·step| ≤ 1.
func clipRange(start, step float64) (from, to float64) {
	if step == 0 {
		if math.Abs(start) <= 1 {
			return 0, 1
		}
		return 1, 0
	}
	a, b := (-1-start)/step, (1-start)/step
	return min(a, b), max(a, b)
}

// dashed cuts lines into dashes of the given length, with gaps as long.
func dashed(lines [][]complex128, length float64) [][]complex128 {
	var dashes [][]complex128
	for _, line := range lines {
		dash, drawing, left := []complex128{line[0]}, true, length
		for i := 1; i < len(line); i++ {
			p := line[i-1]
			for cmplx.Abs(line[i]-p) > left {
				p += (line[i] - p) * complex(left/cmplx.Abs(line[i]-p), 0)
				if drawing {
					dashes = append(dashes, append(dash, p))
				}
				dash, drawing, left = []complex128{p}, !drawing, length
			}
			left -= cmplx.Abs(line[i] - p)
			dash = append(dash, line[i])
		}
		if drawing {
			dashes = append(dashes, dash)
		}
	}
	return dashes
}
