package signed_test

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/signed"
)

func TestTrueAndFalse(t *testing.T) {
	a := signed.Assignment{0}
	if !a.Holds(signed.True()) || a.Holds(signed.False()) || signed.False().Not() != signed.True() {
		t.Errorf("true is %v and false is %v", signed.True(), signed.False())
	}
}

func TestLiteralsOfViews(t *testing.T) {
	threshold := rapid.OneOf(number, rapid.SampledFrom([]int64{top + 1, -top - 1, math.MaxInt64, -math.MaxInt64}))
	rapid.Check(t, func(t *rapid.T) {
		a := signed.Assignment{0, number.Draw(t, "x")}
		v, exact := signed.Var(1).View(), big.NewInt(a[1])
		if rapid.Bool().Draw(t, "negated") {
			v, exact = v.Neg(), exact.Neg(exact)
		}
		offset := number.Draw(t, "offset")
		if exact.Add(exact, big.NewInt(offset)).CmpAbs(big.NewInt(top)) > 0 {
			t.Skip("the view leaves the range")
		}
		v = v.Plus(offset)
		value, k := exact.Int64(), threshold.Draw(t, "k")
		if a.Value(v) != value || a.Value(v.Neg()) != -value {
			t.Fatalf("%+v is %d and its negation %d, want %d", v, a.Value(v), a.Value(v.Neg()), value)
		}
		for _, test := range []struct {
			lit  signed.Lit
			want bool
		}{
			{v.AtLeast(k), value >= k},
			{v.AtMost(k), value <= k},
			{v.Equal(k), value == k},
			{v.NotEqual(k), value != k},
		} {
			if l := test.lit; a.Holds(l) != test.want || a.Holds(l.Not()) == test.want || l.Not().Not() != l {
				t.Fatalf("%v, with complement %v, should be %v", l, l.Not(), test.want)
			}
		}
	})
}

func TestLitString(t *testing.T) {
	x := signed.Var(3)
	for want, l := range map[string]signed.Lit{
		"x3 >= -1": x.AtLeast(-1), "x3 <= 2": x.AtMost(2), "x3 = 0": x.Equal(0), "x3 != 9": x.NotEqual(9),
	} {
		if l.String() != want {
			t.Errorf("got %v, want %s", l, want)
		}
	}
}
