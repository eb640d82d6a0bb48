package integer

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestDivisorSplitsEveryShortComposite(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		n := big.NewInt(2 + rng.Int64N(1<<(1+rng.IntN(44))))
		d := (&Factorer{Steps: 1 << 16}).Divisor(n)
		if (d == nil) != n.ProbablyPrime(0) {
			t.Fatalf("the divisor of %v is %v", n, d)
		}
		if d != nil && (d.BitLen() < 2 || d.Cmp(n) >= 0 || new(big.Int).Rem(n, d).Sign() != 0) {
			t.Fatalf("%v is no proper divisor of %v", d, n)
		}
	}
}

func TestDivisorKeepsToItsSteps(t *testing.T) {
	p, q := big.NewInt(1<<61-1), big.NewInt(1_000_000_000_000_000_003)
	f := Factorer{Steps: 1000}
	if d := f.Divisor(Product(p, q)); d != nil || f.Steps > 0 {
		t.Errorf("found %v, with %d steps left", d, f.Steps)
	}
	if d := f.Divisor(Power(p, 5)); d == nil || d.Cmp(p) != 0 {
		t.Errorf("a power needs no steps, but found %v", d)
	}
}
