package discrete_test

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regsat/flatzinc"
	"regsat/internal/discrete"
	"regsat/internal/proof"
	"regsat/solver"
	"regsat/translate"
)

func read(t *testing.T, text string) *flatzinc.Model {
	t.Helper()
	m, err := flatzinc.Read(strings.NewReader(text), "f")
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return m
}

// solve returns the checked solutions of a translation.
func solve(t *testing.T, m *flatzinc.Model, translation *translate.Translation, opts solver.Options) (solutions [][]int64) {
	t.Helper()
	_, err := solver.Solve(context.Background(), translation.Formula, opts, func(s solver.Solution) bool {
		values := translation.Values(s.Values)
		if err := m.Check(values); err != nil {
			t.Error(err)
		}
		solutions = append(solutions, values)
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return solutions
}

func solveAll(t *testing.T, text string) [][]int64 {
	t.Helper()
	m := read(t, text)
	scaling, err := discrete.Scale(m, nil)
	if err != nil || scaling.Model.HasFloats() {
		t.Fatalf("floats are left (error %v) in\n%s", err, text)
	}
	translation, err := translate.Translate(m, translate.Options{Enumerate: true})
	if err != nil {
		t.Fatal(err)
	}
	return solve(t, m, translation, solver.Options{All: true})
}

// A node is a float of a random model, with its exact value at each point of the
// integers. That is nil where it is undefined.
type node struct {
	name   string
	values [points]*big.Rat
}

// The integers a and b go from -2 to 3, and the Boolean p is free.
const points = 72

func coordinates(point int) (a, b, p int64) {
	return int64(point%6 - 2), int64(point/6%6 - 2), int64(point / 36)
}

type generator struct {
	*rand.Rand
	text    strings.Builder
	nodes   []node
	refuted [points]bool
}

var constants = map[string]string{
	"0.1": "1/10", "-0.2": "-1/5", "0.30000000000000004": "3/10", "1.95": "39/20", "0.3333333333333333": "1/3",
	"-1.0": "-1", "2.0": "2", "0.0": "0", "0.7142857142857143": "5/7", "0.5": "1/2",
}

var constantNames = slices.Sorted(maps.Keys(constants))

func (g *generator) constant() node {
	n := node{name: constantNames[g.IntN(len(constantNames))]}
	value, _ := new(big.Rat).SetString(constants[n.name])
	for i := range n.values {
		n.values[i] = value
	}
	return n
}

func (g *generator) operand() node {
	if g.IntN(5) == 0 {
		return g.constant()
	}
	return g.nodes[g.IntN(len(g.nodes))]
}

// define adds a float, for which the call has a %s.
func (g *generator) define(call string, value func(point int) *big.Rat) {
	n := node{name: fmt.Sprint("x", len(g.nodes))}
	fmt.Fprintf(&g.text, "var float: %s :: output_var; constraint %s;\n", n.name, fmt.Sprintf(call, n.name))
	for i := range n.values {
		if !g.refuted[i] {
			n.values[i] = value(i)
			g.refuted[i] = n.values[i] == nil
		}
	}
	g.nodes = append(g.nodes, n)
}

func combine(k, x, l, y node, i int) *big.Rat {
	first := new(big.Rat).Mul(k.values[i], x.values[i])
	return first.Add(first, new(big.Rat).Mul(l.values[i], y.values[i]))
}

func (g *generator) addFunction() {
	x, y, k, l := g.operand(), g.operand(), g.constant(), g.constant()
	both := "(" + x.name + "," + y.name + ",%s)"
	pick := func(first, second node) func(int) *big.Rat {
		return func(i int) *big.Rat {
			a, _, _ := coordinates(i)
			return map[int64]*big.Rat{1: first.values[i], 2: second.values[i], 3: k.values[i]}[a]
		}
	}
	switch g.IntN(10) {
	case 0:
		g.define("float_times"+both, func(i int) *big.Rat { return new(big.Rat).Mul(x.values[i], y.values[i]) })
	case 1:
		g.define("float_plus"+both, func(i int) *big.Rat { return new(big.Rat).Add(x.values[i], y.values[i]) })
	case 2:
		g.define("float_div("+x.name+",x1,%s)", func(i int) *big.Rat {
			if g.nodes[1].values[i].Sign() == 0 {
				return nil
			}
			return new(big.Rat).Quo(x.values[i], g.nodes[1].values[i])
		})
	case 3:
		g.define("float_max"+both, func(i int) *big.Rat { return slices.MaxFunc([]*big.Rat{x.values[i], y.values[i]}, (*big.Rat).Cmp) })
	case 4:
		g.define("array_float_minimum(%s,["+x.name+","+y.name+"])", func(i int) *big.Rat {
			return slices.MinFunc([]*big.Rat{x.values[i], y.values[i]}, (*big.Rat).Cmp)
		})
	case 5:
		g.define("float_abs("+x.name+",%s)", func(i int) *big.Rat { return new(big.Rat).Abs(x.values[i]) })
	case 6:
		g.define("float_pow("+x.name+",2.0,%s)", func(i int) *big.Rat { return new(big.Rat).Mul(x.values[i], x.values[i]) })
	case 7:
		g.define(fmt.Sprintf("array_var_float_element(a,[%s,%s,%s],%%s)", x.name, y.name, k.name), pick(x, y))
	case 8:
		g.define(fmt.Sprintf("array_float_element(a,[%s,%s,%s],%%s)", l.name, k.name, k.name), pick(l, k))
	default:
		g.define(fmt.Sprintf("float_lin_eq([%s,%s,-1.0],[%s,%s,%%s],0.0)", k.name, l.name, x.name, y.name),
			func(i int) *big.Rat { return combine(k, x, l, y, i) })
	}
}

func (g *generator) addComparison() {
	x, y, k, l, bound := g.operand(), g.operand(), g.constant(), g.constant(), g.constant()
	relation := []string{"eq", "ne", "le", "lt", "ge", "gt"}[g.IntN(6)]
	form := []string{"", "_reif", "_imp"}[g.IntN(3)]
	control := map[bool]string{true: ",p"}[form != ""]
	fmt.Fprintf(&g.text, "constraint float_lin_%s%s([%s,%s],[%s,%s],%s%s);\n", relation, form, k.name, l.name, x.name, y.name, bound.name, control)
	for i := range points {
		if g.refuted[i] {
			continue
		}
		sign := combine(k, x, l, y, i).Cmp(bound.values[i])
		holds := map[string]bool{"eq": sign == 0, "ne": sign != 0, "le": sign <= 0, "lt": sign < 0, "ge": sign >= 0, "gt": sign > 0}[relation]
		_, _, p := coordinates(i)
		g.refuted[i] = !map[string]bool{"": holds, "_reif": holds == (p == 1), "_imp": holds || p == 0}[form]
	}
}

func generate(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	g.text.WriteString("var -2..3: a :: output_var; var -2..3: b :: output_var; var bool: p :: output_var;\n")
	for axis, name := range []string{"a", "b"} {
		g.define("int2float("+name+",%s)", func(i int) *big.Rat {
			a, b, _ := coordinates(i)
			return big.NewRat([]int64{a, b}[axis], 1)
		})
	}
	for range g.IntN(4) {
		g.addFunction()
	}
	for range 1 + g.IntN(2) {
		g.addComparison()
	}
	return g
}

func TestAgainstExactArithmetic(t *testing.T) {
	for seed := range uint64(600) {
		g := generate(seed)
		text := g.text.String() + "solve satisfy;"
		missing := g.refuted
		for _, values := range solveAll(t, text) {
			point := values[0] + 2 + 6*(values[1]+2) + 36*values[2]
			if missing[point] {
				t.Fatalf("%v is wrong or repeated for\n%s", values[:3], text)
			}
			missing[point] = true
			for i, n := range g.nodes {
				want, _ := n.values[point].Float64()
				if got := flatzinc.FloatFromBits(values[3+i]); got != want {
					t.Fatalf("%s is %v, not %v, in\n%s", n.name, got, want, text)
				}
			}
		}
		if slices.Contains(missing[:], false) {
			t.Fatalf("a solution is missing for\n%s", text)
		}
	}
}

func TestOptimaAreProved(t *testing.T) {
	for seed := range uint64(150) {
		g := generate(seed)
		last := g.nodes[len(g.nodes)-1]
		text := g.text.String() + "solve minimize " + last.name + ";"
		m := read(t, text)
		translation, err := translate.Provable(m, false)
		if err != nil {
			t.Fatal(err)
		}
		var log bytes.Buffer
		solutions := solve(t, m, translation, solver.Options{Proof: &log})
		claim, err := proof.VerifyModel(m, &log, "proof")
		var costs []*big.Rat
		for i, cost := range last.values {
			if !g.refuted[i] {
				costs = append(costs, cost)
			}
		}
		if err != nil || (claim.Verdict == proof.Optimal) != (len(costs) > 0) {
			t.Fatalf("verdict %v and error %v for\n%s", claim.Verdict, err, text)
		}
		if len(costs) == 0 {
			continue
		}
		want, _ := slices.MinFunc(costs, (*big.Rat).Cmp).Float64()
		if got := m.Solve().Objective.EvalFloat(solutions[len(solutions)-1]); got != want {
			t.Fatalf("the optimum is %v, not %v, for\n%s", got, want, text)
		}
	}
}

func TestCounts(t *testing.T) {
	const integers = `var 0..9: a :: output_var; var float: x; constraint int2float(a,x);
		var 0..9: b :: output_var; var float: y; constraint int2float(b,y); var float: z;`
	for constraints, want := range map[string]int{
		"constraint float_lin_eq([0.1,0.2],[x,y],0.3)":                                                             2,
		"constraint float_lin_le([0.1,-0.1],[x,y],-5.551115123125783e-17)":                                         55,
		"constraint float_lin_le([1.00000000000001,-1.0],[x,y],0.0)":                                               46,
		"constraint float_lin_lt([3.141592653589793,-2.718281828459045],[x,y],0.0)":                                43,
		"constraint float_lin_eq([1.0,-1.0437],[76.33297283157607,322.2506207066935],-260.0)":                      100,
		"constraint float_lin_eq([1.0,-1.0437],[76.33297284157607,322.2506207066935],-260.0)":                      0,
		"constraint float_times(1.4142135623730951,1.7320508075688772,2.4494897427831783)":                         100,
		"constraint float_lin_eq([1.4142135623730951],[x],4.242640687119285)":                                      10,
		"var 4.242640687119285..4.242640687119285: w; constraint float_times(w,w,z); constraint float_plus(x,y,z)": 1,
		"constraint float_lin_le([0.01428571428571429],[x],-5.684341886080801e-14)":                                10,
		"constraint float_lin_eq([0.09999999997671694,-0.1],[x,y],0.0)":                                            10,
		"constraint float_lin_eq([1.333333333333333,-4.0],[x,y],0.0)":                                              4,
		"constraint float_lin_lt([0.99999999999999,-1.0],[x,y],0.0)":                                               54,
		"constraint float_le(1e-14,x)":                                                                             90,
		"constraint float_le(x,1e300)":                                                                             100,
		"constraint float_eq(x,1e300)":                                                                             0,
		"var 0.30000000000000004..0.6999999999999998: w; constraint float_times(x,0.1,w)":                          50,
		"var 0.3000001..0.6999999: w; constraint float_times(x,0.1,w)":                                             30,
		"var {0.5,1.5,2.0}: w :: output_var; constraint float_lt(x,w)":                                             50,
		"var float: w = x; constraint float_dom(w,[0.5,2.0,7.0,7.0])":                                              30,
		"constraint float_div(x,y,z); constraint float_eq(z,0.3333333333333333)":                                   3,
		"constraint float_div(x,0.0,z)":                                                                            0,
		"constraint float_sqrt(x,z); constraint float_lt(z,2.0)":                                                   40,
		"constraint float_sqrt(x,y)":                                                                               4,
		"constraint float_sqrt(x,z); constraint float_times(z,z,y)":                                                10,
		"constraint float_ln(x,z); constraint float_lt(0.0,z)":                                                     80,
		"constraint float_log2(x,z); constraint float_ne(z,y)":                                                     86,
		"constraint float_sin(x,z); constraint float_le(z,0.0)":                                                    40,
		"constraint float_pow(x,y,z); constraint float_eq(z,1.0)":                                                  19,
		"constraint float_times(x,0.7,z); constraint float_floor(z,b); constraint int_eq(b,4)":                     2,
		"constraint float_times(x,-0.5,z); var -9..9: n; constraint float_round(z,n); var -2..-2: k = n":           20,
	} {
		if !strings.Contains(constraints, "z") {
			constraints += "; constraint float_eq(z,0.0)"
		}
		if got := len(solveAll(t, integers+constraints+"; solve satisfy;")); got != want {
			t.Errorf("%s has %d solutions, not %d", constraints, got, want)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"var 0.0..1.0: rate;": "f:1:1: a proof cannot take continuous variables, and rate is one",
		"var float: X_INTRODUCED_1_; array [1..1] of var float: p :: output_array([4..4]) = [X_INTRODUCED_1_];":     "and p[4] is one",
		"var float: X_INTRODUCED_1_;\nconstraint float_le(X_INTRODUCED_1_,1.0);":                                    "f:2:12: a proof cannot take continuous variables, which float_le needs",
		"var 0..99999: a; var float: root; var float: x; constraint int2float(a,x); constraint float_sqrt(x,root);": "root is one: its values depend only on integers",
	} {
		_, err := translate.Provable(read(t, text+"solve satisfy;"), false)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
