package smt

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
	"regsat/translate"
)

func TestMain(m *testing.M) { signedtest.Main(m, 4) }

var logics = []Logic{LIA, IDL, BV}

// A batch collects questions on many scripts, for one run of z3.
type batch struct {
	input     strings.Builder
	script    string // the present one
	questions []question
}

type question struct{ script, assertion, want string }

// start makes the script the subject of the next questions.
func (b *batch) start(script string) {
	b.script = script
	b.input.WriteString("(reset)\n" + strings.TrimSuffix(script, "(check-sat)\n"))
}

// ask expects the verdict want on the script with one more assertion.
func (b *batch) ask(assertion, want string) {
	fmt.Fprintf(&b.input, "(push 1)(assert %s)(check-sat)(pop 1)\n", assertion)
	b.questions = append(b.questions, question{b.script, assertion, want})
}

func (b *batch) run(t *testing.T) {
	t.Helper()
	answers := z3(t, b.input.String())
	for i, q := range b.questions {
		if i >= len(answers) || answers[i] != q.want {
			t.Fatalf("got %q, want %s for %s in\n%s", answers[i:min(i+1, len(answers))], q.want, q.assertion, q.script)
		}
	}
	if len(answers) != len(b.questions) {
		t.Fatalf("z3 went on with %q", answers[len(b.questions):])
	}
}

// z3 returns the lines that z3 prints for the input. Errors are among them.
func z3(t *testing.T, input string) []string {
	t.Helper()
	path, err := exec.LookPath("z3")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("z3 is not installed")
	}
	cmd := exec.CommandContext(t.Context(), path, "-in")
	cmd.Stdin = strings.NewReader(input)
	output, runErr := cmd.CombinedOutput()
	if err != nil || runErr != nil && len(output) == 0 {
		t.Fatalf("cannot run z3: %v, %v", err, runErr)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n")
}

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// export returns the rewriting of f for the logic, and its script. The
// variables of f are named v1, v2 and so on.
func export(t failer, f *signed.Formula, logic Logic, linear translate.Linear) (*signed.Formula, string) {
	t.Helper()
	tr, err := translate.Rewrite(f, logic.Options(translate.Options{Linear: linear}))
	if err != nil {
		t.Fatalf("Rewrite: %v", err)
	}
	return tr.Formula, write(t, tr.Formula, logic, func(x signed.Var) string {
		if int(x) >= f.NumVars() {
			return ""
		}
		return fmt.Sprintf("v%d", x)
	})
}

func write(t failer, f *signed.Formula, logic Logic, name func(signed.Var) string) string {
	t.Helper()
	var b strings.Builder
	if err := Write(&b, f, logic, name); err != nil {
		t.Fatalf("Write: %v", err)
	}
	return b.String()
}

// oneHot returns the vector for the value k of a domain, which is 0 if it has none such.
func oneHot(domain signed.Set, k int64) string {
	digits := "#b"
	for _, v := range slices.Backward(slices.Collect(domain.All())) {
		digits += map[bool]string{false: "0", true: "1"}[v == k]
	}
	return digits
}

// compare asks whether the models of the script for g give just the solutions of f.
func (b *batch) compare(f, g *signed.Formula, logic Logic, script string) {
	// A vector is a set, so a further constant picks any one of its values.
	is := func(x signed.Var, k int64) string { return fmt.Sprintf("(= v%d %s)", x, numeral(k)) }
	b.start(script)
	if logic == BV {
		is = func(x signed.Var, k int64) string { return fmt.Sprintf("(= pick%d %s)", x, oneHot(g.Domain(x), k)) }
		for x := signed.Var(1); int(x) < f.NumVars(); x++ {
			fmt.Fprintf(&b.input, "(declare-const pick%d (_ BitVec %d))(assert (= pick%[1]d (bvand pick%[1]d v%[1]d)))(assert (or false",
				x, g.Domain(x).Size())
			for k := range g.Domain(x).All() {
				b.input.WriteString(" " + is(x, k))
			}
			b.input.WriteString("))\n")
		}
	}
	all := "(or false false"
	for _, a := range signedtest.Solutions(f) {
		solution := "(and true true"
		for x := signed.Var(1); int(x) < len(a); x++ {
			solution += " " + is(x, a[x])
		}
		b.ask(solution+")", "sat")
		all += " " + solution + ")"
	}
	b.ask("(not "+all+"))", "unsat")
}

func TestModelsAreTheSolutions(t *testing.T) {
	for _, logic := range logics {
		t.Run(logic.String(), func(t *testing.T) {
			var b batch
			check := func(draw func(*rapid.T) *signed.Formula) {
				rapid.Check(t, func(t *rapid.T) {
					f := draw(t)
					linear := rapid.SampledFrom([]translate.Linear{0, 0, 0, translate.LinearInterval}).Draw(t, "linear")
					g, script := export(t, f, logic, linear)
					// There is a question for each solution, and z3 is slow on long vectors.
					const mostSolutions, mostBytes = 40, 6000
					if len(script) > mostBytes || len(signedtest.Solutions(f)) > mostSolutions {
						t.Skip("too large")
					}
					b.compare(f, g, logic, script)
				})
			}
			for _, scale := range signedtest.Scales {
				for _, kind := range signedtest.Kinds {
					check(func(t *rapid.T) *signed.Formula { return signedtest.Single(t, kind, scale) })
				}
				check(func(t *rapid.T) *signed.Formula { return signedtest.Mixed(t, scale) })
			}
			b.run(t)
		})
	}
}

func TestUncommentedGoalGivesTheOptimum(t *testing.T) {
	command := regexp.MustCompile(`(?m)^; (\((min|max)imize )`)
	f := signed.New()
	x, y := f.NewVar(signed.Range(-6, 6)), f.NewVar(signed.Range(0, 1))
	// The set with the least value is not the least set, nor is the greatest far from it.
	f.Add(&signed.AnyOf{Signs: []signed.Sign{{Var: x, Values: signed.Values(-4, 3)}, {Var: y, Values: signed.Values(1)}}})
	f.Add(&signed.AnyOf{Signs: []signed.Sign{{Var: x, Values: signed.Values(-1, 5)}, {Var: y, Values: signed.Values(0)}}})
	f.AddClause(y.AtMost(0), x.AtMost(4), x.AtLeast(5))
	for _, test := range []struct {
		sense     signed.Sense
		objective signed.View
		y         int64 // in the optimal solution
	}{
		{signed.Minimize, x.View(), 0},
		{signed.Maximize, x.View().Plus(-7), 1},
		{signed.Minimize, x.View().Neg(), 1},
		{signed.Maximize, x.View().Neg().Plus(2), 0},
	} {
		f.Sense, f.Objective = test.sense, test.objective
		for _, logic := range logics {
			_, script := export(t, f, logic, translate.LinearAuto)
			value := fmt.Sprint(test.y)
			if logic == BV {
				value = oneHot(f.Domain(y), test.y)
			}
			got := z3(t, command.ReplaceAllString(script, "$1")+"(get-value (v2))")
			if want := []string{"sat", "((v2 " + value + "))"}; !slices.Equal(got, want) {
				t.Errorf("got %q, want %q from\n%s", got, want, script)
			}
		}
	}
}

func TestNamesStayNames(t *testing.T) {
	names := append(strings.Fields(reserved), "", "", "x", "x", "x!4", "!", "!s0", "!1", "a|b", `a\b`, "a%7Cb", "12", "#b1", "@a", ".a",
		"a b", "größe", `"`, "; c", "a\n(assert false)", "a| Int) (assert false) (declare-const |b", "assert", "Int", "pi", "rem")
	f := signed.New()
	for i := range names {
		x := f.NewVar(signed.Range(-1, 1))
		f.AddClause(x.Equal(int64(i%3-1)), signed.False())
		f.AddClause(x.AtLeast(2), signed.True())
	}
	f.Sense, f.Objective = signed.Minimize, signed.Var(slices.Index(names, "a\n(assert false)")+1).View()
	name := func(x signed.Var) string { return names[x-1] }
	var b batch
	for _, logic := range logics {
		b.start(write(t, f, logic, name))
		b.ask("true", "sat")
		for i, symbol := range symbols(f.NumVars(), name)[1:] {
			value := numeral(int64(i%3 - 1))
			if logic == BV {
				value = oneHot(signed.Range(-1, 1), int64(i%3-1))
			}
			b.ask(fmt.Sprintf("(distinct %s %s)", symbol, value), "unsat")
		}
	}
	b.run(t)
}

// Examples 1 and 2 of the paper.
func TestMagicSquare(t *testing.T) {
	f := signed.New()
	for range 9 {
		f.NewVar(signed.Range(1, 9))
	}
	for k := range int64(9) {
		var lits []signed.Lit
		for x := range signed.Var(9) {
			lits = append(lits, (x + 1).Equal(k+1))
		}
		f.AddClause(lits...)
	}
	for _, l := range [][3]signed.Var{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {1, 4, 7}, {2, 5, 8}, {3, 6, 9}, {1, 5, 9}, {3, 5, 7}} {
		terms := []signed.Term{{Coef: 1, Var: l[0]}, {Coef: 1, Var: l[1]}, {Coef: 1, Var: l[2]}}
		f.Add(&signed.Linear{Terms: terms, Op: signed.Equal, Bound: 15})
	}
	var b batch
	for _, logic := range logics {
		_, script := export(t, f, logic, translate.LinearAuto)
		if got := strings.Contains(script, "(assert (= (+ |v1| |v2| |v3|) 15))"); got != (logic == LIA) {
			t.Errorf("%v: has the sum is %v", logic, got)
		}
		centre := "5"
		if logic == BV {
			centre = "#b000010000"
		}
		b.start(script)
		b.ask("(= v5 "+centre+")", "sat")
		b.ask("(distinct v5 "+centre+")", "unsat")
	}
	b.run(t)
}

// No clauses could say these, but the arithmetic of the logics can.
func TestWideDomainsStayArithmetic(t *testing.T) {
	f := signed.New()
	x, y, z := f.NewVar(signed.Range(0, 1e15)), f.NewVar(signed.Range(0, signed.Infinity)), f.NewVar(signed.Range(-1e15, 1e15))
	f.Add(&signed.Disjunctive{Tasks: []signed.Task{
		{Start: x.View(), Duration: signed.Constant(1e12)}, {Start: y.View(), Duration: signed.Constant(3e12)},
	}})
	f.Add(&signed.Max{Args: []signed.View{x.View(), y.View()}, Result: z.View()})
	var b batch
	for _, logic := range []Logic{LIA, IDL} {
		_, script := export(t, f, logic, translate.LinearAuto)
		b.start(script)
		b.ask("(<= v3 1000000000000)", "sat")
		b.ask("(< v3 1000000000000)", "unsat")
	}
	b.run(t)
}
