package decimal

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestAgreesWithBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	random := func() Decimal {
		d, _ := Parse(fmt.Sprintf("%s%d.%03d", []string{"", "-"}[r.IntN(2)], r.Uint64()>>r.IntN(65), r.IntN(1000)*r.IntN(2)))
		return d
	}
	for range 5000 {
		d, e, n := random(), random(), 1+r.Int64N(1<<r.IntN(50))
		quotient, remainder := d.DivMod(n)
		switch x, y := d.Rat(), e.Rat(); {
		case d.Compare(e) != x.Cmp(y):
			t.Fatalf("%s against %s", d, e)
		case d.Sub(e) != FromRat(new(big.Rat).Sub(x, y), 3):
			t.Fatalf("%s - %s = %s", d, e, d.Sub(e))
		case d.MulInt(n) != FromRat(new(big.Rat).Mul(x, big.NewRat(n, 1)), 3):
			t.Fatalf("%s × %d = %s", d, n, d.MulInt(n))
		case remainder < 0 || remainder >= n || quotient.MulInt(n).AddInt(remainder) != d.Floor():
			t.Fatalf("%s ÷ %d = %s, %d", d, n, quotient, remainder)
		}
	}
}
