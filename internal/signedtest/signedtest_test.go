package signedtest

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/operand"
	"regsat/solver/signed"
)

func TestMain(m *testing.M) { Main(m, 100) }

func TestEveryTypeHasAKind(t *testing.T) {
	covered := map[reflect.Type]bool{}
	for _, kind := range Kinds {
		formulas := rapid.Custom(func(t *rapid.T) *signed.Formula { return Single(t, kind, Small) })
		for c := range formulas.Example(1).Constraints() {
			covered[reflect.TypeOf(c)] = true
		}
	}
	for _, c := range operand.Types() {
		if !covered[reflect.TypeOf(c)] {
			t.Errorf("no kind is registered that draws a %T", c)
		}
	}
}

// A generator whose constraints nearly always hold, or nearly never, tests little.
func TestKindsAreOftenNeitherTrueNorFalse(t *testing.T) {
	for _, kind := range Kinds {
		for _, scale := range Scales {
			t.Run(kind.Name+"/"+scale.String(), func(t *testing.T) {
				cases, telling := 0, 0
				rapid.Check(t, func(t *rapid.T) {
					f := Single(t, kind, scale)
					cases++
					if n := len(Solutions(f)); 0 < n && n < len(Solutions(f.Unconstrained())) {
						telling++
					}
				})
				if telling*5 < cases {
					t.Errorf("%d of %d constraints are neither true nor false", telling, cases)
				}
			})
		}
	}
}

func TestProjectionsAgreeWithBruteForce(t *testing.T) {
	for _, scale := range Scales {
		cases, satisfiable := 0, 0
		rapid.Check(t, func(t *rapid.T) {
			f := Mixed(t, scale)
			n := rapid.IntRange(1, f.NumVars()).Draw(t, "n")
			want := Solutions(f)
			for i := range want {
				want[i] = want[i][:n]
			}
			want = slices.CompactFunc(want, slices.Equal)
			if got := Projections(f, n); !reflect.DeepEqual(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
			cases++
			satisfiable += min(1, len(want))
		})
		if satisfiable*2 < cases {
			t.Errorf("%v: %d of %d formulas have a solution", scale, satisfiable, cases)
		}
	}
}

func TestDump(t *testing.T) {
	f := signed.New()
	x := f.NewVar(signed.Values(1, 2, 3, 7))
	f.AddClause(x.AtMost(2), signed.False())
	f.Add(&signed.Linear{Terms: []signed.Term{{Coef: -2, Var: x}}, Op: signed.NotEqual, Bound: 4})
	f.Add(&signed.Max{Args: []signed.View{x.View().Neg().Plus(5), signed.Constant(3)}, Result: x.View()})
	const want = `x1 in [1..3, 7]
clause [x1 <= 2, false]
Linear{If: true, Terms: [-2*x1], Op: !=, Bound: 4}
Max{Args: [-x1+5, 3], Result: x1}
`
	if got := Dump(f); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
