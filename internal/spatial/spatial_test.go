package spatial_test

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"regsat/flatzinc"
	"regsat/internal/interval"
	"regsat/internal/reals"
	"regsat/internal/spatial"
	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

func translated(t *testing.T, text string) (*flatzinc.Model, *translate.Translation) {
	t.Helper()
	m, err := flatzinc.Read(strings.NewReader(text), "f")
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	translation, err := translate.Translate(m, translate.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return m, translation
}

// A planter writes a random model around a point, which it then knows to be a solution.
type planter struct {
	*rand.Rand
	text   strings.Builder
	values []float64
}

func literal(x float64) string { return strconv.FormatFloat(x, 'e', -1, 64) }

func (p *planter) declare(value, reach float64) (name string) {
	name = fmt.Sprint("x", len(p.values))
	domain := "float"
	if reach < math.Inf(1) {
		domain = literal(value-reach*p.Float64()) + ".." + literal(value+reach*p.Float64())
	}
	fmt.Fprintf(&p.text, "var %s: %s;\n", domain, name)
	p.values = append(p.values, value)
	return name
}

var unaryNames = slices.Sorted(maps.Keys(interval.Named))

func (p *planter) addFunction() {
	i, j := p.IntN(len(p.values)), p.IntN(len(p.values))
	x, y := p.values[i], p.values[j]
	name := unaryNames[p.IntN(len(unaryNames))]
	call, value := fmt.Sprintf("%s(x%d", name, i), interval.Named[name].At(x)
	switch exponent := float64(p.IntN(13)-6) / 2; p.IntN(9) {
	case 0, 1:
		call, value = fmt.Sprintf("times(x%d,x%d", i, j), x*y
	case 2:
		call, value = fmt.Sprintf("div(x%d,x%d", i, j), x/y
	case 3:
		call, value = fmt.Sprintf("pow(x%d,%s", i, literal(exponent)), math.Pow(x, exponent)
	case 4:
		call, value = fmt.Sprintf("pow(x%d,x%d", i, j), math.Pow(x, y)
	case 5:
		call, value = fmt.Sprintf("plus(x%d,%s", i, literal(exponent)), x+exponent
	}
	// A value next to a pole or to the end of a domain may be there only by rounding.
	if math.Abs(value) < 100 && math.Abs(math.Abs(value)-1) > 1e-6 && math.Abs(value) > 1e-6 {
		fmt.Fprintf(&p.text, "constraint float_%s,%s);\n", call, p.declare(value, math.Inf(1)))
	}
}

// addRow leaves the point a little room, for the rounding errors in its own values.
func (p *planter) addRow() {
	i, j := p.IntN(len(p.values)), p.IntN(len(p.values))
	a, b := float64(p.IntN(9)-4), float64(p.IntN(9)-4)
	room := []float64{1e-7, 0.01, 1}[p.IntN(3)]
	for _, sign := range []float64{1, -1}[:1+p.IntN(2)] {
		fmt.Fprintf(&p.text, "constraint float_lin_le([%s,%s],[x%d,x%d],%s);\n",
			literal(sign*a), literal(sign*b), i, j, literal(sign*(a*p.values[i]+b*p.values[j])+room))
	}
}

// plant returns a model that minimises, and the cost of one of its solutions.
func plant(seed uint64, integers int) (text string, cost float64) {
	p := &planter{Rand: rand.New(rand.NewPCG(seed, 0))}
	for i := range integers {
		name := p.declare(float64(p.IntN(9)-3), math.Inf(1))
		fmt.Fprintf(&p.text, "var -3..5: n%d; constraint int2float(n%d,%s);\n", i, i, name)
	}
	for range 1 + p.IntN(2) {
		reach := []float64{1, 4, 4, math.Inf(1)}[p.IntN(4-min(integers, 1))]
		p.declare(2*p.NormFloat64(), reach)
	}
	for range 1 + p.IntN(4) {
		p.addFunction()
	}
	for range 1 + p.IntN(3) {
		p.addRow()
	}
	last := len(p.values) - 1
	fmt.Fprintf(&p.text, "constraint float_le(-200.0,x%d); solve minimize x%[1]d;", last)
	return p.text.String(), p.values[last]
}

// No cutoff that the planted point meets may be refuted, and nearly always a point is found.
func TestPlantedPointsAreKept(t *testing.T) {
	const models = 400
	var missed int
	for seed := range uint64(models) {
		text, cost := plant(seed, 0)
		_, translation := translated(t, text)
		program := reals.Of(translation.Formula)
		q := spatial.Question{Box: spatial.Declared(program), Cutoff: cost + 1e-7}
		for _, r := range program.Rows {
			q.Active = append(q.Active, r.If == signed.True())
		}
		answer := spatial.New(program, false, nil).Solve(q, 300_000)
		if translation.Formula.NumClauses() > 0 || answer.Point == nil && answer.Floor > q.Cutoff {
			t.Fatalf("a solution with cost %v is lost in\n%s", cost, text)
		}
		if answer.Point == nil {
			missed++
		}
	}
	if missed > models/50 {
		t.Errorf("no point was found for %d of %d models", missed, models)
	}
}

// solve returns the status and the last objective, and checks each solution.
func solve(t *testing.T, text string) (_ solver.Status, objective float64) {
	t.Helper()
	m, translation := translated(t, text)
	result, err := solver.Solve(context.Background(), translation.Formula, solver.Options{Free: true}, func(s solver.Solution) bool {
		values := translation.Values(s.Values)
		if err := m.Check(values); err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		if m.Solve().Goal != flatzinc.Satisfy {
			objective = m.Solve().Objective.EvalFloat(values)
		}
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return result.Status, objective
}

func TestPlantedPointsWithIntegers(t *testing.T) {
	const models = 150
	var open int
	for seed := range uint64(models) {
		text, cost := plant(seed, 2)
		status, objective := solve(t, text)
		if status == solver.Unsatisfiable || status == solver.Complete && objective > cost+1e-6*max(1, math.Abs(cost)) {
			t.Fatalf("%v with %v, but there is a solution with %v in\n%s", status, objective, cost, text)
		}
		if status != solver.Complete {
			open++
		}
	}
	if open > models/15 {
		t.Errorf("%d of %d models got no verdict", open, models)
	}
}

func TestVerdicts(t *testing.T) {
	const (
		floats = "var float: x; var float: y; var float: u; var float: v; var float: z;"
		circle = "constraint float_times(x,x,u); constraint float_times(y,y,v); constraint float_lin_le([1.0,1.0],[u,v],1.0);"
	)
	for _, c := range []struct {
		text    string
		status  solver.Status
		optimum float64
	}{
		{circle + "constraint float_plus(x,y,z); solve maximize z;", solver.Complete, math.Sqrt2},
		{circle + "constraint float_plus(x,y,1.4143); solve satisfy;", solver.Unsatisfiable, 0},
		{circle + "constraint float_lt(u,0.0); solve satisfy;", solver.Unsatisfiable, 0},
		{"constraint float_times(x,x,2.0); solve maximize x;", solver.Complete, math.Sqrt2},
		{"constraint float_sqrt(x,y); constraint float_le(x,-0.001); solve satisfy;", solver.Unsatisfiable, 0},
		{"constraint float_div(x,y,z); constraint float_eq(y,0.0); solve satisfy;", solver.Unsatisfiable, 0},
		{"constraint float_lt(0.0,x); constraint float_div(4.0,x,y); constraint float_plus(x,y,z); solve minimize z;", solver.Complete, 4},
		{"constraint float_in(x,0.1,2.0); constraint float_pow(x,x,z); solve minimize z;", solver.Complete, math.Exp(-1 / math.E)},
		// Only both squares together bound x and y.
		{`var float: s; var float: d; constraint float_plus(x,y,s); constraint float_lin_eq([0.3,-0.7,-1.0],[x,y,d],1.0);
			constraint float_times(s,s,u); constraint float_times(d,d,v); constraint float_lin_eq([1.0,1.0,1.0,-1.0],[u,v,s,z],0.0);
			constraint float_le(z,9.0); solve minimize z;`, solver.Complete, -0.25},
		// The roots are discrete, and their sum has too many values for a table.
		{`var 0..200: a; var 0..200: b; constraint int_plus(a,b,200); constraint int2float(a,x); constraint int2float(b,y);
			constraint float_sqrt(x,u); constraint float_sqrt(y,v); constraint float_lin_eq([1.0,2.0,-1.0],[u,v,z],0.0);
			solve maximize z;`, solver.Complete, math.Sqrt(1000)},
		// The unit of y has more digits than a float.
		{`var 1..9: a; constraint int2float(a,x); constraint float_times(x,3.141592653589793,u); constraint float_times(u,2.718281828459045,y);
			constraint float_le(0.0,v); constraint float_plus(y,v,z); solve minimize z;`, solver.Complete, math.Pi * math.E},
		{`constraint float_ln(x,u); constraint float_lin_eq([3.0,-1.0],[x,y],0.0); constraint float_times(y,u,z);
			solve minimize z;`, solver.Complete, -3 / math.E},
		// A product with a Boolean is linear, so it can be shown to be unbounded.
		{"var 0..1: a; constraint int2float(a,x); constraint float_times(x,y,z); solve maximize z;", solver.Unbounded, 0},
		// The search ends at some size, which is no proof of anything.
		{"constraint float_times(x,x,z); solve maximize z;", solver.Satisfiable, 0},
	} {
		status, objective := solve(t, floats+c.text)
		if status != c.status || status == solver.Complete && math.Abs(objective-c.optimum) > 1e-6*math.Abs(c.optimum) {
			t.Errorf("%s\ngot %v with %v, want %v with %v", c.text, status, objective, c.status, c.optimum)
		}
	}
}
