package solver_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/internal/truth"
	"regsat/solver"
	"regsat/solver/signed"
)

type fataler interface{ Fatalf(string, ...any) }

func readText(t fataler, text string) *signed.Formula {
	d, err := signed.Read(strings.NewReader(text), "f")
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return d.Formula
}

// An orderedFormula is a random formula over one order, with its models by brute force.
type orderedFormula struct {
	*signed.Formula
	text   string
	family signedtest.Family
	models [][]signedtest.Value
}

// A clauseShape tells how to draw a clause: the relations of its first literal, those
// of the others, and how many literals it has at most.
type clauseShape struct {
	first, others []string
	length        int
}

var (
	anyClause     = clauseShape{signedtest.Relations, signedtest.Relations, 3}
	hornClause    = clauseShape{[]string{">=", ">=", "not >="}, []string{"not >="}, 3}
	upwardClause  = clauseShape{[]string{">=", "not >="}, []string{">=", "not >="}, 4}
	regularBinary = clauseShape{[]string{">=", "<="}, []string{">=", "<="}, 2}
)

func drawOrdered(t *rapid.T, shape truth.Shape, clause clauseShape) orderedFormula {
	f := orderedFormula{family: signedtest.DrawFamily(t, shape)}
	vars := 4 - len(f.family)/7
	f.text = "mvl 2;\n" + f.family.Declaration("N") + "var " + strings.Join([]string{"p0", "p1", "p2", "p3"}[:vars], ", ") + " in N;\n"
	f.models = signedtest.Tuples(f.family, vars)
	// Clauses come until about one model is left, since such formulas take the most steps.
	for goal, tries := rapid.IntRange(0, 3).Draw(t, "goal"), 0; len(f.models) > goal && tries < 40; tries++ {
		var lits []string
		broken := slices.Clone(f.models)
		relations := clause.first
		for range clause.length - rapid.IntRange(0, clause.length-1).Draw(t, "shorter") {
			x, sign := rapid.IntRange(0, vars-1).Draw(t, "var"), f.family.DrawSign(t, relations...)
			lits = append(lits, fmt.Sprintf("p%d %s", x, sign.Text))
			broken = slices.DeleteFunc(broken, func(m []signedtest.Value) bool { return slices.Contains(sign.Members, m[x]) })
			relations = clause.others
		}
		if len(broken) == len(f.models) && len(broken) > 8 {
			continue
		}
		f.text += strings.Join(lits, " | ") + ";\n"
		f.models = slices.DeleteFunc(f.models, func(m []signedtest.Value) bool {
			isBroken := len(broken) > 0 && slices.Equal(broken[0], m)
			if isBroken {
				broken = broken[1:]
			}
			return isBroken
		})
	}
	f.Formula = readText(t, f.text)
	return f
}

// values returns a solution in terms of the family, by the names of its values.
func (f orderedFormula) values(a signed.Assignment) (m []signedtest.Value) {
	for x := signed.Var(1); int(x) < len(a); x++ {
		m = append(m, f.family[slices.Index(signedtest.Names(f.family), f.FormatValue(x, a[x]))])
	}
	return m
}

// check expects the right verdict and a model, or under opts.All each model once. It returns the first.
func (f orderedFormula) check(t *rapid.T, opts solver.Options) (first []signedtest.Value, _ solver.Result) {
	left := slices.Clone(f.models)
	result, err := solver.Solve(context.Background(), f.Formula, opts, func(s solver.Solution) bool {
		m := f.values(s.Values)
		i := slices.IndexFunc(left, func(other []signedtest.Value) bool { return slices.Equal(m, other) })
		if i < 0 {
			t.Fatalf("%v is no model, or is repeated, in\n%s", m, f.text)
		}
		left = slices.Delete(left, i, i+1)
		if first == nil {
			first = m
		}
		return true
	})
	if err != nil || (result.Status == solver.Unsatisfiable) != (len(f.models) == 0) || (first == nil) != (len(f.models) == 0) || opts.All && len(left) > 0 {
		t.Fatalf("got %v and the status %d, with %d of %d models left, for\n%s", err, result.Status, len(left), len(f.models), f.text)
	}
	return first, result
}

func (f orderedFormula) checkLeast(t *rapid.T, least []signedtest.Value) {
	for _, m := range f.models {
		for x := range m {
			if !least[x].AtMost(m[x]) {
				t.Fatalf("%v is not below the model %v of\n%s", least, m, f.text)
			}
		}
	}
}

func TestLatticeClasses(t *testing.T) {
	for name, clause := range map[string]clauseShape{"Horn": hornClause, "2-CNF": regularBinary} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			f := drawOrdered(t, truth.Lattice, clause)
			for _, engine := range []solver.Engine{solver.CDCL, solver.DP, solver.DPL} {
				var note string
				m, result := f.check(t, solver.Options{Engine: engine, Note: func(text string) { note = text }})
				// A chain has the classes of the integers, and a 2-CNF formula may be Horn as well.
				if !strings.Contains(note, name) && !strings.Contains(note, "Horn") || result.Stats.Decisions > 0 {
					t.Fatalf("%v notes %q and makes %d decisions for\n%s", engine, note, result.Stats.Decisions, f.text)
				}
				if name == "Horn" {
					f.checkLeast(t, m)
				}
			}
		}))
	}
}

func TestLatticeClassesBesideIntegers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		family := signedtest.DrawFamily(t, truth.Lattice)
		horn := rapid.Bool().Draw(t, "horn")
		text := "mvl 2;" + family.Declaration("N") + "var p, q in N; var x in 0..4;"
		for range rapid.IntRange(1, 10).Draw(t, "clauses") {
			op := rapid.SampledFrom([]string{">=", "<="}).Draw(t, "op")
			relations := regularBinary.first
			if horn {
				relations = map[string][]string{">=": hornClause.others, "<=": hornClause.first}[op]
			}
			name := rapid.SampledFrom([]string{"p", "q"}).Draw(t, "var")
			text += fmt.Sprintf("%s %s | x %s %d;\n", name, family.DrawSign(t, relations...).Text, op, rapid.IntRange(-1, 5).Draw(t, "bound"))
		}
		f := readText(t, text)
		var note string
		found, result := solve(t, f, solver.Options{Note: func(text string) { note = text }})
		if note == "" || result.Stats.Decisions > 0 || (len(found) > 0) != (len(signedtest.Solutions(f)) > 0) {
			t.Fatalf("got %v, %+v and the note %q for\n%s", found, result, note, text)
		}
	})
}

func TestEnginesOnRandomOrders(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shape := truth.Shape(rapid.IntRange(0, int(truth.Chain)).Draw(t, "shape"))
		f := drawOrdered(t, shape, rapid.SampledFrom([]clauseShape{anyClause, hornClause, upwardClause, regularBinary}).Draw(t, "clauses"))
		engine := rapid.SampledFrom([]solver.Engine{solver.CDCL, solver.SAT, solver.DP, solver.DPL, solver.Resolution}).Draw(t, "engine")
		f.check(t, solver.Options{Engine: engine})
		f.check(t, solver.Options{Engine: engine, All: len(f.models) < 100})
		checkOptimum(t, f.Formula, solver.Options{Engine: engine})
	})
}

func TestCalculi(t *testing.T) {
	for _, test := range []struct {
		calculus solver.Calculus
		shape    truth.Shape
		clause   clauseShape
	}{
		{solver.AutoCalculus, truth.Partial, anyClause},
		{solver.BinaryResolution, truth.Partial, anyClause},
		{solver.ParallelResolution, truth.Partial, anyClause},
		{solver.MonosignedResolution, truth.Partial, anyClause},
		{solver.RegularResolution, truth.Chain, upwardClause},
		{solver.HyperResolution, truth.Chain, upwardClause},
		{solver.HyperResolution, truth.Distributive, upwardClause},
		{solver.LatticeResolution, truth.Lattice, upwardClause},
		{solver.LatticeResolution, truth.Semilattice, upwardClause},
		{solver.UnitResolution, truth.Lattice, hornClause},
		{solver.UnitResolution, truth.Semilattice, clauseShape{hornClause.first, hornClause.others, 2}},
	} {
		t.Run(fmt.Sprint(test.calculus, "/", test.shape), rapid.MakeCheck(func(t *rapid.T) {
			f := drawOrdered(t, test.shape, test.clause)
			var steps []solver.Inference
			opts := solver.Options{Engine: solver.Resolution, Calculus: test.calculus, Refutation: func(s []solver.Inference) { steps = s }}
			m, _ := f.check(t, opts)
			if m == nil {
				checkRefutation(t, f.Formula, steps)
			} else if test.calculus == solver.UnitResolution && test.shape == truth.Lattice {
				f.checkLeast(t, m)
			}
			opts.All = len(f.models) < 100
			f.check(t, opts)
		}))
	}
}

// checkRefutation expects that each step follows from its premises, or is the clause
// of its origin, and that it has the form of its rule.
func checkRefutation(t fataler, f *signed.Formula, steps []solver.Inference) {
	if len(steps) == 0 || len(steps[len(steps)-1].Clause) > 0 {
		t.Fatalf("the refutation %v does not end in the empty clause", steps)
	}
	given := map[signed.Origin][]signed.Sign{}
	for lits, origin := range f.Clauses() {
		given[origin] = []signed.Sign{}
		for _, l := range lits {
			given[origin] = append(given[origin], l.Sign())
		}
	}
	for c, origin := range f.Constraints() {
		given[origin] = c.(*signed.AnyOf).Signs
	}
	for i, step := range steps {
		var premises [][]signed.Sign
		for _, n := range step.Premises {
			premises = append(premises, steps[:i][n].Clause)
		}
		if signs, ok := given[step.Origin]; ok && step.Rule == "" {
			premises = append(premises, signs)
		}
		domains := make([]signed.Set, f.NumVars())
		for x := range domains {
			domains[x] = f.Domain(signed.Var(x))
		}
		for _, s := range step.Clause {
			domains[s.Var] = domains[s.Var].Intersect(s.Values.Complement())
		}
		if canHold(premises, domains) || !hasForm(f, step, premises) {
			t.Fatalf("step %d does not follow by its rule in %+v", i, steps)
		}
	}
}

// canHold reports whether clauses have a model within the domains.
func canHold(clauses [][]signed.Sign, domains []signed.Set) bool {
	if slices.ContainsFunc(domains, func(d signed.Set) bool { return len(d) == 0 }) {
		return false
	}
	return len(clauses) == 0 || slices.ContainsFunc(clauses[0], func(s signed.Sign) bool {
		narrowed := slices.Clone(domains)
		narrowed[s.Var] = narrowed[s.Var].Intersect(s.Values)
		return canHold(clauses[1:], narrowed)
	})
}

func hasForm(f *signed.Formula, step solver.Inference, premises [][]signed.Sign) bool {
	// The last value is the top, wherever a rule speaks of polarity.
	isPositive := func(s signed.Sign) bool { return s.Values.Contains(f.Bounds(s.Var.View()).Max) }
	hasResidue := slices.ContainsFunc(step.Clause, func(s signed.Sign) bool {
		return !slices.ContainsFunc(slices.Concat(premises...), func(p signed.Sign) bool { return p.Var == s.Var && slices.Equal(p.Values, s.Values) })
	})
	switch step.Rule {
	case "", "the minimal values", "signed parallel resolution":
		return true
	case "signed binary resolution", "lattice-regular reduction":
		return len(premises) == 2
	case "regular negative hyperresolution":
		return !hasResidue && !slices.ContainsFunc(slices.Concat(append(premises[:len(premises)-1], step.Clause)...), isPositive)
	case "lattice-regular positive unit resolution":
		return !hasResidue && len(premises) == 2 && len(premises[0]) == 1 && isPositive(premises[0][0])
	}
	return !hasResidue && len(premises) == 2
}

// refute returns the clauses that a calculus derives on its way to the empty one, with their rules.
func refute(t *testing.T, text string, calculus solver.Calculus) (derived []string) {
	f := readText(t, text)
	opts := solver.Options{Engine: solver.Resolution, Calculus: calculus, Refutation: func(steps []solver.Inference) {
		checkRefutation(t, f, steps)
		for _, step := range steps {
			var lits []string
			for _, s := range step.Clause {
				lits = append(lits, f.FormatSign(s, fmt.Sprint("p", s.Var)))
			}
			if step.Rule != "" {
				derived = append(derived, strings.Join(lits, " | ")+" by "+step.Rule)
			}
		}
	}}
	if result, err := solver.Solve(t.Context(), f, opts, nil); err != nil || result.Status != solver.Unsatisfiable {
		t.Fatalf("%v: got the status %d and %v", calculus, result.Status, err)
	}
	return derived
}

const figure11 = "mvl 2; order N = {1 < 3, 2 < 3, 3 < 4}; var p1, p2 in N;\n"

func TestSurveyExample7(t *testing.T) {
	// The survey counts ↓4 as not Horn. It has all values, so here it is no clause at all.
	for clause, isHorn := range map[string]bool{
		"p1 >= 1": true, "p1 >= 2 | p2 not >= 3": true, "p2 >= 4": true, "p1 <= 1": true, "p1 >= 1 | p2 >= 2": false,
	} {
		opts := solver.Options{Engine: solver.Resolution, Calculus: solver.UnitResolution}
		_, err := solver.Solve(t.Context(), readText(t, figure11+clause+";"), opts, func(solver.Solution) bool { return true })
		if _, refused := errors.AsType[*solver.IncompleteError](err); refused == isHorn {
			t.Errorf("%s: got %v", clause, err)
		}
	}
}

func TestSurveyExample11(t *testing.T) {
	const text = `mvl 1; var p1, p2, p3 in 1..3;
		p1 <= 1 | p2 <= 2;  p1 >= 2 | p2 <= 1;  p1 <= 1 | p3 >= 3;  p2 >= 3 | p3 >= 2;  p2 >= 3 | p3 <= 1;`
	for calculus := range solver.UnitResolution {
		refute(t, text, calculus)
	}
	// The survey first derives p1 <= 1 | p2 >= 3 from the last three clauses. Two of them give a clause that subsumes it.
	want := []string{"p2 >= 3 by regular resolution", "p1 >= 2 by regular resolution", "p1 <= 1 by regular resolution", " by regular resolution"}
	if got := refute(t, text, solver.RegularResolution); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("got %q", got)
	}
}

func TestSurveyExample12(t *testing.T) {
	got := refute(t, figure11+"p1 >= 1; p1 >= 2 | p2 not >= 3; p2 >= 4; p1 not >= 3;", solver.AutoCalculus)
	const unit = " by lattice-regular positive unit resolution"
	if want := []string{"p1 >= 2" + unit, "p1 >= 3 by lattice-regular reduction", unit}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// These Horn clauses have no positive unit, and yet no model, since the order has no bottom.
func TestHornWithoutBottom(t *testing.T) {
	got := refute(t, figure11+"p1 not >= 1; p1 not >= 2;", solver.UnitResolution)
	if !slices.Contains(got, "p1 >= 1 | p1 >= 2 by the minimal values") {
		t.Errorf("got %q", got)
	}
}

func TestChoiceOfCalculus(t *testing.T) {
	const preamble = "mvl 2; logic B = belnap; lattice M = {o < a < i, o < b < i, o < c < i}; order V = {o < a, o < b};" +
		"var p, q in B; var m, n in M; var v in V; var x, y in 1..4;"
	for _, test := range []struct {
		clause, want string
		unfit        solver.Calculus
		cause        string
	}{
		{"p not >= true | x >= 2", "lattice-regular positive unit resolution", solver.RegularResolution, "totally ordered"},
		{"p >= true | x >= 2", "regular negative hyperresolution", solver.UnitResolution, "2 positive literals"},
		{"m >= a | n >= b", "lattice-regular binary resolution", solver.HyperResolution, "distributive"},
		{"x = 2 | y = 3", "monosigned binary resolution", solver.RegularResolution, "regular signs"},
		{"v != a | x >= 2", "signed parallel resolution", solver.LatticeResolution, `"a" and "b" have none`},
	} {
		f := readText(t, preamble+test.clause+";")
		var note string
		opts := solver.Options{Engine: solver.Resolution, Note: func(text string) { note = text }}
		_, err := solver.Solve(t.Context(), f, opts, func(solver.Solution) bool { return true })
		if err != nil || note != "the calculus is "+test.want {
			t.Errorf("%s: got %v and the note %q", test.clause, err, note)
		}
		opts.Calculus = test.unfit
		_, err = solver.Solve(t.Context(), f, opts, nil)
		if _, ok := errors.AsType[*solver.IncompleteError](err); !ok || !strings.Contains(err.Error(), test.cause) {
			t.Errorf("%s: %v gives %v", test.clause, test.unfit, err)
		}
	}
}
