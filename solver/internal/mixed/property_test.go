package mixed_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/flatzinc"
	"regsat/solver"
	"regsat/translate"
)

// An outcome is what the solver has made of a model.
type outcome struct {
	solver.Result
	objective float64 // of the last solution
	values    map[string]float64
}

type failer interface{ Fatalf(string, ...any) }

// solve solves a model, and checks each solution against it.
func solve(t failer, text string, opts solver.Options) (o outcome) {
	m, err := flatzinc.Read(strings.NewReader(text), "model.fzn")
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	translation, err := translate.Translate(m, translate.Options{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	var broken error
	o.Result, err = solver.Solve(context.Background(), translation.Formula, opts, func(s solver.Solution) bool {
		values := translation.Values(s.Values)
		broken = m.Check(values)
		o.values = map[string]float64{}
		for x, value := range values {
			v := m.Variable(flatzinc.Var(x))
			o.values[v.Name] = float64(value)
			if v.Float {
				o.values[v.Name] = flatzinc.FloatFromBits(value)
			}
		}
		if m.Solve().Goal != flatzinc.Satisfy {
			o.objective = o.values[m.Solve().Objective.String()]
		}
		return broken == nil
	})
	if err != nil || broken != nil {
		t.Fatalf("error %v, check %v, in\n%s", err, broken, text)
	}
	return o
}

// A model has the reals x0.., the integers n0.. in 1..3 with their floats f0.., and the Booleans b0.. with theirs, g0...
type model struct {
	t           *rapid.T
	random      *rand.Rand // for the numbers that should not be small or alike
	text        strings.Builder
	constraints []func(world) cases
}

const (
	numReals    = 3
	numIntegers = 2
	numBooleans = 2
)

// A world gives values to the integers and Booleans.
type world struct {
	integers [numIntegers]int64
	booleans [numBooleans]bool
}

func worlds() (all []world) {
	for i := range int64(36) {
		all = append(all, world{[...]int64{1 + i%3, 1 + i/3%3}, [...]bool{i/9%2 == 0, i/18 == 0}})
	}
	return all
}

// An operand is a float variable or a constant.
type operand struct {
	text string
	in   func(world) form
}

func constantForm(k *big.Rat) form {
	f := make(form, numReals+1)
	for i := range f {
		f[i] = new(big.Rat)
	}
	f[numReals] = k
	return f
}

func realOperand(x int) operand {
	f := constantForm(new(big.Rat))
	f[x] = big.NewRat(1, 1)
	return operand{fmt.Sprintf("x%d", x), func(world) form { return f }}
}

func integerOperand(n int) operand {
	return operand{fmt.Sprintf("f%d", n), func(w world) form { return constantForm(big.NewRat(w.integers[n], 1)) }}
}

func booleanOperand(b int) operand {
	return operand{fmt.Sprintf("g%d", b), func(w world) form {
		if w.booleans[b] {
			return constantForm(big.NewRat(1, 1))
		}
		return constantForm(new(big.Rat))
	}}
}

func (m *model) pick(n int) int { return rapid.IntRange(0, n-1).Draw(m.t, "") }

// constant draws from few values, so that ties are common.
func (m *model) constant() operand {
	texts := []string{"1.0", "-1.0", "0.0", "2.0", "-2.0", "3.0", "0.1", "0.3", "-0.2", "0.5", "-1.5", "7.25", "-0.7", "120.0"}
	text := texts[m.pick(len(texts))]
	k, _ := new(big.Rat).SetString(text)
	return operand{text, func(world) form { return constantForm(k) }}
}

func (m *model) operand() operand {
	switch kind := m.pick(6); kind {
	case 5:
		return m.constant()
	case 4:
		return integerOperand(m.pick(numIntegers))
	}
	return realOperand(m.pick(numReals))
}

func (m *model) list(n int, draw func() operand) (operands []operand, text string) {
	var texts []string
	for range n {
		operands = append(operands, draw())
		texts = append(texts, operands[len(operands)-1].text)
	}
	return operands, "[" + strings.Join(texts, ",") + "]"
}

func (m *model) post(meaning func(world) cases, format string, args ...any) {
	fmt.Fprintf(&m.text, "constraint "+format+";\n", args...)
	m.constraints = append(m.constraints, meaning)
}

// postInAnyForm posts a relation as it is, reified or implied.
func (m *model) postInAnyForm(name, args string, holds, fails func(world) cases) {
	b := m.pick(numBooleans)
	suffix := []string{"", "", "_reif", "_imp"}[m.pick(4)]
	if suffix != "" {
		args += fmt.Sprintf(",b%d", b)
	}
	m.post(func(w world) cases {
		switch {
		case suffix == "" || w.booleans[b]:
			return holds(w)
		case suffix == "_reif":
			return fails(w)
		}
		return cases{nil}
	}, "%s%s(%s)", name, suffix, args)
}

func (m *model) postLinear(constant, term func() operand) {
	n := 1 + m.pick(3)
	weights, weightsText := m.list(n, constant)
	terms, termsText := m.list(n, term)
	bound := constant()
	sum := func(w world) form {
		f := bound.in(w).neg()
		for i := range terms {
			f = f.plus(weights[i].in(w).constant(), terms[i].in(w))
		}
		return f
	}
	relations := []struct {
		name         string
		holds, fails func(form) cases
	}{
		{"le", atMostZero, func(f form) cases { return negative(f.neg()) }},
		{"lt", negative, func(f form) cases { return atMostZero(f.neg()) }},
		{"eq", zero, nonzero},
		{"ne", nonzero, zero},
	}
	r := relations[m.pick(6)%4]
	m.postInAnyForm("float_lin_"+r.name, weightsText+","+termsText+","+bound.text,
		func(w world) cases { return r.holds(sum(w)) }, func(w world) cases { return r.fails(sum(w)) })
}

func (m *model) postInterval() {
	x, lo, hi := m.operand(), m.constant(), m.constant()
	m.postInAnyForm("float_in", x.text+","+lo.text+","+hi.text,
		func(w world) cases {
			return atMostZero(lo.in(w).minus(x.in(w))).and(atMostZero(x.in(w).minus(hi.in(w))))
		},
		func(w world) cases {
			return append(negative(x.in(w).minus(lo.in(w))), negative(hi.in(w).minus(x.in(w)))...)
		})
}

func greatest(result, x, y form) cases {
	return append(zero(result.minus(x)).and(atMostZero(y.minus(x))), zero(result.minus(y)).and(atMostZero(x.minus(y)))...)
}

func (m *model) postFunction() {
	x, y, z := m.operand(), m.operand(), m.operand()
	switch kind := m.pick(5); kind {
	case 0:
		m.post(func(w world) cases { return greatest(z.in(w), x.in(w), x.in(w).neg()) }, "float_abs(%s,%s)", x.text, z.text)
	case 1:
		m.post(func(w world) cases { return greatest(z.in(w), x.in(w), y.in(w)) }, "float_max(%s,%s,%s)", x.text, y.text, z.text)
	case 2:
		m.post(func(w world) cases { return greatest(z.in(w).neg(), x.in(w).neg(), y.in(w).neg()) },
			"array_float_minimum(%s,[%s,%s])", z.text, x.text, y.text)
	default:
		name, draw := "array_float_element", m.constant
		if kind == 3 {
			name, draw = "array_var_float_element", m.operand
		}
		n := m.pick(numIntegers)
		elements, text := m.list(3, draw)
		m.post(func(w world) cases { return zero(elements[w.integers[n]-1].in(w).minus(z.in(w))) }, "%s(n%d,%s,%s)", name, n, text, z.text)
	}
}

func newModel(t *rapid.T) *model {
	m := &model{t: t, random: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))}
	for x := range numReals {
		fmt.Fprintf(&m.text, "var float: x%d;\n", x)
	}
	for n := range numIntegers {
		fmt.Fprintf(&m.text, "var 1..3: n%d; var float: f%d;\n", n, n)
	}
	for b := range numBooleans {
		fmt.Fprintf(&m.text, "var bool: b%[1]d; var 0..1: i%[1]d; var float: g%[1]d;\n", b)
	}
	for n := range numIntegers {
		fmt.Fprintf(&m.text, "constraint int2float(n%d,f%d);\n", n, n)
	}
	for b := range numBooleans {
		fmt.Fprintf(&m.text, "constraint bool2int(b%[1]d,i%[1]d); constraint int2float(i%[1]d,g%[1]d);\n", b)
	}
	return m
}

func drawModel(t *rapid.T) *model {
	m := newModel(t)
	if m.pick(2) == 1 {
		m.post(func(w world) cases { return nonzero(constantForm(big.NewRat(w.integers[0]-w.integers[1], 1))) }, "int_ne(n0,n1)")
	}
	for range 1 + m.pick(5) {
		switch m.pick(5) {
		case 3:
			m.postInterval()
		case 4:
			m.postFunction()
		default:
			m.postLinear(m.constant, m.operand)
		}
	}
	return m
}

// exactly returns the status of minimising sign × x0, and the infimum if there is one.
func (m *model) exactly(sign int64) (status solver.Status, least *big.Rat) {
	status = solver.Unsatisfiable
	for _, w := range worlds() {
		all := cases{nil}
		for _, meaning := range m.constraints {
			all = all.and(meaning(w))
		}
		for _, system := range all {
			for i, p := range system {
				system[i].form = append(form{new(big.Rat).Mul(p.form[0], big.NewRat(sign, 1))}, p.form[1:]...)
			}
			switch bound, feasible := infimum(system, numReals); {
			case feasible && bound == nil:
				return solver.Unbounded, nil
			case feasible && (least == nil || bound.Cmp(least) < 0):
				status, least = solver.Complete, bound
			}
		}
	}
	return status, least
}

func isNear(x float64, exact *big.Rat) bool {
	y, _ := exact.Float64()
	return math.Abs(x-y) <= 1e-6*math.Abs(y)+1e-9
}

func TestAgreesWithExactArithmetic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t)
		sign := int64(1 - 2*m.pick(2))
		opts := solver.Options{Workers: 1 + 2*m.pick(4)/3, Seed: uint64(m.pick(100))}
		want, least := m.exactly(sign)

		text := m.text.String() + map[int64]string{1: "solve minimize x0;", -1: "solve maximize x0;"}[sign]
		got := solve(t, text, opts)
		if got.Status != want {
			t.Fatalf("status %d with doubt %v, want %d, for\n%s", got.Status, got.Doubt, want, text)
		}
		if least != nil && !isNear(float64(sign)*got.objective, least) {
			t.Fatalf("objective %v, want %d × %v, for\n%s", got.objective, sign, least, text)
		}

		text = m.text.String() + "solve satisfy;"
		if want != solver.Unsatisfiable {
			want = solver.Satisfiable
		}
		if got := solve(t, text, opts); got.Status != want {
			t.Fatalf("status %d with doubt %v, want %d, for\n%s", got.Status, got.Doubt, want, text)
		}
	})
}
