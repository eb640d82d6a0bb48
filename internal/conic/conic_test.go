package conic

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/integer"
)

func diagonal(a, b, c alg.Real) Matrix { return Matrix{{0: a}, {1: b}, {2: c}} }

func randomBasis(rng *rand.Rand, bound int64) (m Matrix) {
	for m.Determinant().IsZero() {
		for i := range 9 {
			m[i/3][i%3] = alg.Int(rng.Int64N(2*bound+1) - bound)
		}
	}
	return m
}

// solve returns whether a rational point was found on the real conic m, and whether it was proved to have none.
func solve(t *testing.T, m Matrix, hint alg.Real) (found, none bool) {
	t.Helper()
	basis, none := m.Minimize(hint)
	point, ok := m.In(basis).Point(t.Context(), alg.FieldOf(t.Context()))
	if point = basis.Combine(point); !ok || point.isZero() || !m.Pair(point, point).IsZero() {
		t.Fatalf("%v is no point of %v", point, m)
	}
	u := m.Parametrize(point)
	at := func(t int64) Vector {
		return Vector{u[0].Eval(alg.Int(t)), u[1].Eval(alg.Int(t)), u[2].Eval(alg.Int(t))}
	}
	for i := range int64(5) {
		if !m.Pair(at(i), at(i)).IsZero() || at(i).cross(at(i+1)).isZero() {
			t.Fatalf("%v does not trace %v", u, m)
		}
	}
	return alg.FieldOf(t.Context(), point[:]...).Degree() == 1, none
}

// hilbert returns the Hilbert symbol (a, b) at an odd prime.
func hilbert(a, b, p int) int {
	var alpha, beta int
	for ; a%p == 0; a /= p {
		alpha++
	}
	for ; b%p == 0; b /= p {
		beta++
	}
	symbol := 1
	for _, factor := range [][2]int{{-1, alpha * beta}, {a, beta}, {b, alpha}} {
		if factor[1]%2 == 1 {
			symbol *= big.Jacobi(big.NewInt(int64(factor[0])), big.NewInt(int64(p)))
		}
	}
	return symbol
}

func TestAgreesWithHilbertSymbols(t *testing.T) {
	rng, solved := rand.New(rand.NewPCG(1, 2)), 0
	for range 600 {
		a, b := 1+rng.IntN(3000), (1+rng.IntN(3000))*(1-2*rng.IntN(2))
		want := true // The symbol at 2 is the product of the others.
		for _, p := range integer.PrimeFactors(integer.Abs(a * b)) {
			want = want && (p == 2 || hilbert(a, b, p) == 1)
		}
		m := diagonal(alg.Int(int64(a)), alg.Int(int64(b)), alg.Int(-1)).In(randomBasis(rng, 50))
		if found, none := solve(t, m, alg.Real{}); found != want || none == want {
			t.Fatalf("%d x² + %d y² = z²: found %v, none %v, but a point exists: %v", a, b, found, none, want)
		}
		if want {
			solved++
		}
	}
	if solved < 50 {
		t.Errorf("only %d conics had a point", solved)
	}
}

// By Holzer's theorem a·x² + b·y² = z² has a solution with x² ≤ b and y² ≤ a, if it has any.
func TestAgreesWithSearch(t *testing.T) {
	for a := int64(1); a <= 24; a++ {
		for b := int64(1); b <= a; b++ {
			want := false
			for i := int64(1); i < 25*25; i++ {
				x, y := i/25, i%25
				z := integer.Root(big.NewInt(a*x*x+b*y*y), 2).Int64()
				want = want || z*z == a*x*x+b*y*y
			}
			if found, none := solve(t, diagonal(alg.Int(a), alg.Int(b), alg.Int(-1)), alg.Real{}); found != want || none == want {
				t.Errorf("%d x² + %d y² = z²: found %v, none %v, but a point exists: %v", a, b, found, none, want)
			}
		}
	}
}

// primeAbove returns the first prime above 2^bits with the given residue modulo 4.
func primeAbove(bits int, residue int64) alg.Real {
	p := alg.Int(2).Pow(bits).Add(alg.Int(residue))
	for !whole(p).ProbablyPrime(0) {
		p = p.Add(alg.Int(4))
	}
	return p
}

func TestLongNumbers(t *testing.T) {
	circle := func(n alg.Real) Matrix { return diagonal(alg.Int(1), alg.Int(1), n.Neg()) }
	p, q, r := primeAbove(100, 1), primeAbove(110, 1), primeAbove(120, 3)
	hidden := Matrix{{p.Mul(r)}, {alg.Int(5), alg.Int(1)}, {alg.Int(7), alg.Int(0), alg.Int(1)}}
	for _, c := range []struct {
		name        string
		conic       Matrix
		hint        alg.Real
		found, none bool
	}{
		{name: "a prime", conic: circle(p), found: true},
		{name: "a short factor", conic: circle(p.Mul(primeAbove(28, 1))), found: true},
		{name: "a square needs no factors", conic: circle(alg.Int(13)).In(hidden), found: true},
		{name: "a hint parts a square from a prime", conic: circle(q).In(hidden), hint: p.Mul(r), found: true},
		{name: "a Jacobi symbol needs no factors", conic: circle(p.Mul(r)), none: true},
		{name: "too hard to factor", conic: circle(p.Mul(q))},
	} {
		if found, none := solve(t, c.conic, c.hint); found != c.found || none != c.none {
			t.Errorf("%s: found %v, none %v", c.name, found, none)
		}
	}
}

func TestRealPoints(t *testing.T) {
	rng, k := rand.New(rand.NewPCG(3, 4)), alg.FieldOf(t.Context())
	for range 30 { // So thin that no small line meets it.
		m := diagonal(alg.Int(1e12), alg.Int(3e12), alg.Int(-1)).In(randomBasis(rng, 1000))
		if point, ok := m.Point(t.Context(), k); !ok || point.isZero() || !m.Pair(point, point).IsZero() {
			t.Fatalf("no point on %v", m)
		}
	}
	if point, ok := identity.Point(t.Context(), k); ok {
		t.Errorf("x² + y² + z² = 0 has the real point %v", point)
	}
}
