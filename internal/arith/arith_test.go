package arith

import (
	"math/big"
	"testing"
)

var corners = []int64{0, 1, 2, 3, 7, 62, 63, 64, 65, 66, 1 << 31, 1<<31 + 1, MaxValue - 1, MaxValue}

func eachPair(visit func(x, y int64)) {
	for _, x := range corners {
		for _, y := range corners {
			visit(x, y)
			visit(-x, y)
			visit(x, -y)
			visit(-x, -y)
		}
	}
}

func TestRoundedDivision(t *testing.T) {
	eachPair(func(x, y int64) {
		if y <= 0 {
			return
		}
		floor, remainder := new(big.Int).DivMod(big.NewInt(x), big.NewInt(y), new(big.Int))
		if down, up := FloorDiv(x, y), CeilDiv(x, y); down != floor.Int64() || up != down+int64(remainder.Sign()) {
			t.Errorf("%d / %d is rounded to %d and %d", x, y, down, up)
		}
		if down, up := Divide(-x, -y); down != FloorDiv(x, y) || up != CeilDiv(x, y) {
			t.Errorf("%d / %d is rounded to %d and %d", -x, -y, down, up)
		}
	})
}
