package signed_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/internal/truth"
	"regsat/solver/signed"
)

// namedSolutions returns the solutions, each as the values of the shown variables. It
// backtracks over the variables in turn, which finds those of subformulas at once.
func namedSolutions(d *signed.Document) (found []string) {
	f := d.Formula
	checks := make([][]func(signed.Assignment) bool, f.NumVars()) // by their last variable
	var all []func(signed.Assignment) bool
	for lits := range f.Clauses() {
		all = append(all, func(a signed.Assignment) bool { return slices.ContainsFunc(lits, a.Holds) })
	}
	for c := range f.Constraints() {
		all = append(all, c.Holds)
	}
	for scope := range f.Scopes() {
		last := slices.Max(append(scope, signed.Zero))
		checks[last] = append(checks[last], all[0])
		all = all[1:]
	}
	a := make(signed.Assignment, f.NumVars())
	var extend func(x signed.Var)
	extend = func(x signed.Var) {
		if int(x) == len(a) {
			var values []string
			for _, y := range d.Shown() {
				values = append(values, f.FormatValue(y, a[y]))
			}
			found = append(found, strings.Join(values, " "))
			return
		}
		for a[x] = range f.Domain(x).All() {
			if !slices.ContainsFunc(checks[x], func(holds func(signed.Assignment) bool) bool { return !holds(a) }) {
				extend(x + 1)
			}
		}
	}
	extend(signed.Zero)
	slices.Sort(found)
	return found
}

// checkNamed expects the solutions of a file, each once, also after it has been written.
func checkNamed(t fataler, text string, want ...string) {
	d := read(t, text)
	slices.Sort(want)
	for _, version := range []*signed.Document{d, read(t, write(t, d))} {
		if got := namedSolutions(version); !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q, of\n%s\nwhich is written as\n%s", got, want, text, write(t, d))
		}
	}
	checkFixpoint(t, d)
}

// A testLogic is a logic as text, and its connectives on the indices of its values.
type testLogic struct {
	text        string
	values      []string
	connectives []testConnective
}

type testConnective struct {
	format string // with %s for each argument
	of     func(args ...int) int
}

// drawFormula returns a formula over p and q, and its value for theirs.
func (l testLogic) drawFormula(t *rapid.T, depth int) (string, func(pq []int) int) {
	if depth == 0 || rapid.IntRange(0, 4).Draw(t, "leaf") == 4 {
		if i := rapid.IntRange(0, 4).Draw(t, "variable"); i < 4 {
			return []string{"p", "q"}[i%2], func(pq []int) int { return pq[i%2] }
		}
		v := rapid.IntRange(0, len(l.values)-1).Draw(t, "constant")
		return l.values[v], func([]int) int { return v }
	}
	c := l.connectives[rapid.IntRange(0, len(l.connectives)-1).Draw(t, "connective")]
	texts := make([]any, strings.Count(c.format, "%s"))
	parts := make([]func([]int) int, len(texts))
	for i := range texts {
		texts[i], parts[i] = l.drawFormula(t, depth-1)
	}
	return fmt.Sprintf(c.format, texts...), func(pq []int) int {
		var args []int
		for _, part := range parts {
			args = append(args, part(pq))
		}
		return c.of(args...)
	}
}

// check states that a random formula takes one of some values, and compares the solutions with its definition.
func (l testLogic) check(t *rapid.T) {
	formula, value := l.drawFormula(t, 3)
	sign := rapid.SliceOfN(rapid.SampledFrom(l.values), 1, len(l.values)).Draw(t, "sign")
	var want []string
	for p := range l.values {
		for q := range l.values {
			if slices.Contains(sign, l.values[value([]int{p, q})]) {
				want = append(want, l.values[p]+" "+l.values[q])
			}
		}
	}
	checkNamed(t, fmt.Sprintf("mvl 2;\n%svar p, q in N;\n(%s) in {%s};", l.text, formula, strings.Join(sign, ", ")), want...)
}

func binary(format string, f func(x, y int) int) testConnective {
	return testConnective{format, func(args ...int) int { return f(args[0], args[1]) }}
}

func gradedLogic(name string, values ...string) testLogic {
	top := len(values) - 1
	implies := func(x, y int) int { return min(top, top-x+y) }
	l := testLogic{text: fmt.Sprintf("logic N = %s(%d);\n", name, len(values)), values: values}
	if name == "goedel" {
		implies = func(x, y int) int { return map[bool]int{true: top, false: y}[x <= y] }
	} else {
		l.connectives = []testConnective{
			binary("(%s * %s)", func(x, y int) int { return max(0, x+y-top) }),
			binary("(%s + %s)", func(x, y int) int { return min(top, x+y) }),
		}
	}
	l.connectives = append(l.connectives,
		binary("(%s -> %s)", implies),
		binary("(%s <-> %s)", func(x, y int) int { return min(implies(x, y), implies(y, x)) }),
		binary("(%s & %s)", func(x, y int) int { return min(x, y) }),
		binary("or(%s, %s)", func(x, y int) int { return max(x, y) }),
		testConnective{"~%s", func(args ...int) int { return implies(args[0], 0) }})
	return l
}

// tabledLogic has the usual connectives, from the tables of negation and conjunction.
func tabledLogic(name string, values []string, not []int, and [][]int) testLogic {
	or := func(x, y int) int { return not[and[not[x]][not[y]]] }
	return testLogic{"logic N = " + name + ";\n", values, []testConnective{
		binary("(%s & %s)", func(x, y int) int { return and[x][y] }),
		binary("(%s | %s)", or),
		binary("(%s -> %s)", func(x, y int) int { return or(not[x], y) }),
		binary("iff(%s, %s)", func(x, y int) int { return and[or(not[x], y)][or(not[y], x)] }),
		{"not(%s)", func(args ...int) int { return not[args[0]] }},
	}}
}

func TestBuiltInLogics(t *testing.T) {
	belnap := tabledLogic("belnap", []string{"none", "false", "true", "both"},
		[]int{0, 2, 1, 3}, [][]int{{0, 1, 0, 1}, {1, 1, 1, 1}, {0, 1, 2, 3}, {1, 1, 3, 3}})
	belnap.connectives = append(belnap.connectives,
		binary("(%s * %s)", func(x, y int) int { return x & y }), binary("(%s + %s)", func(x, y int) int { return x | y }))
	for _, l := range []testLogic{
		gradedLogic("lukasiewicz", "0", "1"), gradedLogic("lukasiewicz", "0", "1/4", "1/2", "3/4", "1"),
		gradedLogic("goedel", "0", "1/3", "2/3", "1"), belnap,
		tabledLogic("kleene", []string{"false", "unknown", "true"}, []int{2, 1, 0}, [][]int{{0, 0, 0}, {0, 1, 1}, {0, 1, 2}}),
	} {
		t.Run(strings.Trim(l.text[len("logic N = "):], ";\n"), rapid.MakeCheck(l.check))
	}
}

// drawTable defines a connective on f. With monotone, it rises or falls in each argument.
func drawTable(t *rapid.T, f signedtest.Family, name string, monotone bool) (string, testConnective) {
	arity := rapid.IntRange(1, 3-min(len(f)/5, 1)).Draw(t, "arity")
	falls := rapid.SliceOfN(rapid.Bool(), arity, arity).Draw(t, "falls")
	tuples := signedtest.Tuples(f, arity)
	seeds := rapid.SliceOfN(rapid.SampledFrom(f), len(tuples), len(tuples)).Draw(t, "results")
	results := map[string]int{}
	text := fmt.Sprintf("connective %s in N = %s", name, strings.Join(signedtest.Names(f), " "))
	for i, tuple := range tuples {
		result := seeds[i]
		// In a lattice, the join of the seeds of all the tuples below is monotone.
		for j := 0; monotone && j < len(tuples); j++ {
			below := true
			for k, v := range tuples[j] {
				below = below && (falls[k] && tuple[k].AtMost(v) || !falls[k] && v.AtMost(tuple[k]))
			}
			if below {
				result, _ = f.Join(result, seeds[j])
			}
		}
		var indices []int
		for _, v := range tuple {
			indices = append(indices, slices.Index(f, v))
		}
		results[fmt.Sprint(indices)] = slices.Index(f, result)
		if i%len(f) == 0 {
			text += strings.TrimSuffix(",\n"+strings.Join(signedtest.Names(tuple[:arity-1]), " ")+":", "\n:")
		}
		text += " " + result.String()
	}
	format := name + "(%s" + strings.Repeat(", %s", arity-1) + ")"
	return text + ";\n", testConnective{format, func(args ...int) int { return results[fmt.Sprint(args)] }}
}

func TestRandomTablesOnRandomOrders(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shape := truth.Shape(rapid.IntRange(0, int(truth.Chain)).Draw(t, "shape"))
		f := signedtest.DrawFamily(t, shape)
		if len(f) > 7 {
			t.Skip("too many values")
		}
		l := testLogic{text: f.Declaration("N"), values: signedtest.Names(f)}
		for _, name := range []string{"f", "g"} {
			text, c := drawTable(t, f, name, shape >= truth.Semilattice && name == "f")
			l.text += text
			l.connectives = append(l.connectives, c)
		}
		for name, bound := range []func(v, w signedtest.Value) (signedtest.Value, bool){f.Join, f.Meet} {
			if shape >= truth.Lattice {
				l.connectives = append(l.connectives, binary([]string{"join", "meet"}[name]+"(%s, %s)", func(x, y int) int {
					v, _ := bound(f[x], f[y])
					return slices.Index(f, v)
				}))
			}
		}
		l.check(t)
	})
}

func TestMonotoneTablesGiveRegularSigns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := signedtest.DrawFamily(t, rapid.SampledFrom([]truth.Shape{truth.Lattice, truth.Chain}).Draw(t, "shape"))
		table, c := drawTable(t, f, "f", true)
		call := fmt.Sprintf(c.format, []any{"p", "q", "r"}[:strings.Count(c.format, "%s")]...)
		text := write(t, read(t, fmt.Sprintf("mvl 2; %s%svar p, q, r in N; %s >= %v;", f.Declaration("N"), table, call, f[0])))
		for line := range strings.Lines(text) {
			if !strings.HasPrefix(line, "order") && (strings.Contains(line, " = ") || strings.Contains(line, "!=") || strings.Contains(line, "in {")) {
				t.Fatalf("a sign is not regular in %s", line)
			}
		}
	})
}

func TestTranslationIsLinear(t *testing.T) {
	for _, logic := range []string{"belnap", "kleene", "lukasiewicz(1000000)", "goedel(101)"} {
		size := func(n int) int {
			f := read(t, "mvl 2; logic N = "+logic+"; var p, q in N; assume "+strings.Repeat("(p <-> ", n)+"q"+strings.Repeat(")", n)+";").Formula
			return f.NumVars() + f.NumClauses() + f.NumConstraints()
		}
		if a, b, c := size(100), size(200), size(300); c-b != b-a {
			t.Errorf("%s: the sizes are %d, %d and %d", logic, a, b, c)
		}
	}
}

func TestOperatorsBind(t *testing.T) {
	d := read(t, "mvl 2; logic N = belnap; var a, b, c in N; assume ~a * b + c & a | b -> c -> a <-> b;")
	if got, want := d.Names[len(d.Names)-1], "((((((~a * b) + c) & a) | b) -> (c -> a)) <-> b)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// figure11 is the order of the survey's examples 5, 7 and 12.
const figure11 = "mvl 2; order N = {1 < 3, 2 < 3, 3 < 4};\n"

func TestSurveyExample5(t *testing.T) {
	for sign, want := range map[string]string{
		">= 1": "1 3 4", "<= 1": "1", "not >= 1": "2", "not >= 3": "1 2", "in {3}": "3", "in {1, 4}": "1 4", "in 2..4": "2 3 4",
	} {
		checkNamed(t, figure11+"var p in N; p "+sign+";", strings.Fields(want)...)
	}
	// The writer has a comparison for just the regular signs and their complements.
	for sign, want := range map[string]string{"{1, 3, 4}": "p >= 1;", "{1, 2}": "p not >= 3;", "{3}": "p = 3;", "{1, 4}": "p in {1, 4};"} {
		if text := write(t, read(t, figure11+"var p in N; p in "+sign+";")); !strings.Contains(text, want) {
			t.Errorf("%s is written as\n%s", sign, text)
		}
	}
}

// The file must never be renewed.
func storedLogics(t fataler) string {
	text, err := os.ReadFile("testdata/v2/logics.mvl")
	if err != nil {
		t.Fatalf("%v", err)
	}
	return string(text)
}

func TestStoredLogics(t *testing.T) {
	checkNamed(t, storedLogics(t), `no "right side" 3/4 1/2 false none 0`)
	if !read(t, storedLogics(t)).Conjecture {
		t.Error("the conjecture is not noted")
	}
}

func TestVersion1IsKeptWhereItWillDo(t *testing.T) {
	const words = "var order, lattice, logic, connective, designated, assume, conjecture in -3..3;\n"
	for _, header := range []string{"mvl 1;", "mvl 2; logic unused = kleene;"} {
		text := header + words + "order<-1|assume in 3; conjecture not in 1; logic - lattice <= 2;"
		want := "mvl 1;\n" + words + "order <= -2 | assume >= 3;\nconjecture != 1;\nlogic - lattice <= 2;\n"
		if got := write(t, read(t, text)); got != want {
			t.Errorf("got\n%s", got)
		}
	}
	checkFault(t, signed.Read, "mvl 1; logic N = kleene;", `1:8: .*needs the header "mvl 2;"`)
}

func TestRestrictedTruthValuesAreWritten(t *testing.T) {
	d := read(t, "mvl 2; logic N = belnap; var p in N;")
	d.Formula.Restrict(1, signed.Values(1, 2))
	checkNamed(t, write(t, d), "false", "true")
}

const logicPreamble = "mvl 2; order N = {a < c, b < c, d}; logic L = lukasiewicz(3); var p, q in N; var x in L; var n in 0..1;\n"

var logicFaults = map[string]string{
	"order M = {a < b < c, c < a};":         `2:27: the order has a cycle: c < a < b < c`,
	"order M = {a < a};":                    `2:16: the order has a cycle: a < a`,
	"order M = {};":                         `2:12: .*expected a truth value`,
	"order M = {a > b};":                    `2:14: .*expected "<", "," or "}"`,
	"order N = {a};":                        `2:7: "N" is declared twice`,
	"lattice M = {a < b, a < c};":           `2:1: "M" is no lattice: the values b and c have no join`,
	"lattice M = {a < c, b < c};":           `2:1: .*the values a and b have no meet`,
	"join(p, q) = a;":                       `2:1: .*the values a and d have no join`,
	"logic M = product;":                    `2:11: .*expected lukasiewicz`,
	"logic M = goedel(1);":                  `2:18: want an integer from 2`,
	"var r in M;":                           `2:10: unknown truth values "M"`,
	"p >= e;":                               `2:6: "e" is no value of "N", whose values are a, b, c, d`,
	"x >= 1/3;":                             `2:6: .*in steps of 1/2`,
	"x >= 1/0;":                             `2:6: "1/0" is no value`,
	"x >= 2;":                               `2:6: "2" is no value`,
	"p + q >= 1;":                           `2:3: "p" has truth values, not numbers`,
	"p >= a -> q >= b;":                     `2:11: .*write a rule as a clause`,
	"minimize x;":                           `2:10: "x" has truth values, not numbers`,
	"(p & q) = a;":                          `2:4: "N" has no connective "and"`,
	"(x -> p) = 1;":                         `2:7: the formula is over "L", but the variable "p" is not`,
	"(x -> y) = 1;":                         `2:7: "y" is no declared variable, and no value`,
	"(n) = 1;":                              `2:2: a formula needs a variable over truth values`,
	"(x -> x);":                             `2:9: .*expected a comparison`,
	"(x x) = 1;":                            `2:4: .*expected an operator`,
	"~x = 1;":                               `2:1: put a negated formula in brackets`,
	"and(x) = 1;":                           `2:1: .*arity 2, not 1`,
	"var a in N; (a) = a;":                  `2:14: "a" is both a variable and a value`,
	"assume p;":                             `2:8: "N" has no designated values`,
	"assume x | x >= 1;":                    `2:14: put the formula in brackets`,
	"assume x >= 1 | x <= 0;":               `2:15: .*expected ";"`,
	"assume x; designated L = 0;":           `2:11: .*used already`,
	"designated N = {};":                    `2:16: at least one`,
	"conjecture x; conjecture x;":           `2:15: there is already a conjecture`,
	"connective not in L = 0 1/2 1, 1 0 0;": `2:12: "L" already has the connective "not"`,
	"connective f in L = 0 1 1, 0 0 0;":     `2:21: the heading must have each value`,
	"connective f in L = 0 1/2 1, 0 0;":     `2:30: the row has 2 results, but the heading has 3`,
	"connective f in L = 0 1/2 1, 0: 0 0 0, 1: 0 0 0;":   `2:48: the table has no row for "1/2"`,
	"connective f in L = 0 1/2 1, 0: 0 0 0, 0: 0 0 0;":   `2:40: .*already has a row for "0"`,
	"connective f in L = 0 1/2 1, 0: 0 0 0, 0 1: 0 0 0;": `2:40: the row has 2 values before its colon`,
	"connective f in L = 0 1/2 1, 0 0 0, 0 0 0;":         `2:37: .*needs a value and a colon`,
}

func TestLogicFaults(t *testing.T) {
	for statement, want := range logicFaults {
		checkFault(t, signed.Read, logicPreamble+statement, want)
	}
	for _, opening := range []string{"(", "~", "x -> ", "or(x, "} {
		checkFault(t, signed.Read, logicPreamble+"assume "+strings.Repeat(opening, 20_000), `2:\d+: the formula is nested more than 10000 deep`)
	}
	values := "0"
	for v := range truth.MaxValues {
		values += fmt.Sprint(", ", v+1)
	}
	checkFault(t, signed.Read, "mvl 2; order N = {"+values+"};", `1:\d+: an order has at most 1024 values`)
}
