package explain

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/flatzinc"
	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

// These tests read the conflict from its text, as a user does, and judge it by
// trying every assignment.

func read(t rapid.TB, text string) *flatzinc.Model {
	t.Helper()
	m, err := flatzinc.Read(strings.NewReader(text), "m.fzn")
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return m
}

// solvable reports whether a model with small domains has a solution.
func solvable(m *flatzinc.Model) bool { return eachSolution(m, func([]int64) bool { return false }) }

// eachSolution yields the solutions of such a model, and reports whether yield has ended that.
func eachSolution(m *flatzinc.Model, yield func([]int64) bool) bool {
	values := make([]int64, m.NumVars())
	var extend func(x flatzinc.Var) bool
	extend = func(x flatzinc.Var) bool {
		if int(x) == len(values) {
			return m.Check(values) == nil && !yield(values)
		}
		for _, r := range m.Variable(x).Domain {
			for values[x] = r.Min; values[x] <= r.Max; values[x]++ {
				if extend(x + 1) {
					return true
				}
			}
		}
		return false
	}
	return extend(0)
}

// In a template, I is an integer, B a Boolean and K a constant. The variables t
// and d are introduced, and have the definitions below.
var templates = []string{
	"int_lt(I,I)", "int_le(I,K)", "int_le(K,I)", "int_ne(I,I)", "int_eq(I,I)", "int_times(I,I,I)",
	"int_lin_le([1,1],[I,I],K)", "int_lin_eq([1,-1,1],[I,I,I],K)", "int_max(I,I,I)",
	"int_le_reif(I,I,B)", "int_eq_imp(I,K,B)", "bool_clause([B],[B])", "bool_clause([B,B],[])", "bool_not(B,B)",
	"array_int_element(I,[K,K,K],I)", "regsat_all_different([x,y,z],{})", "regsat_count_eq([x,y,z],K,I)",
}

const (
	declarations = `var 0..2: x; var 0..3: y; var {0,1,3}: z; var bool: p; var bool: q;
var 0..3: t :: var_is_introduced; var bool: d :: var_is_introduced;
`
	definitions = `constraint int_le_reif(t,z,d) :: defines_var(d);
constraint int_max(x,y,t) :: defines_var(t);
`
)

var (
	operands = map[string][]string{"I": {"x", "y", "z", "t"}, "B": {"p", "q", "d"}, "K": {"1", "2", "0", "3"}}
	slot     = regexp.MustCompile(`[IBK]`)
)

func drawConstraint(t *rapid.T) string {
	return slot.ReplaceAllStringFunc(rapid.SampledFrom(templates).Draw(t, "template"), func(s string) string {
		return rapid.SampledFrom(operands[s]).Draw(t, s)
	})
}

// A sketch is a random model: the text of the constraints of each group.
type sketch []string

func (s sketch) model(t *rapid.T, groups []group, end string) *flatzinc.Model {
	text := declarations + definitions
	for _, g := range groups {
		text += s[g]
	}
	return read(t, text+end)
}

func (s sketch) all() []group {
	groups := make([]group, len(s))
	for g := range groups {
		groups[g] = group(g)
	}
	return groups
}

const satisfy = "solve satisfy;"

// listed returns the groups whose labels are the indented lines of a conflict.
func listed(t *rapid.T, c Conflict, labels []string) []group {
	var groups []group
	for line := range strings.SplitSeq(c.String(), "\n") {
		if strings.HasPrefix(line, "  ") {
			g := slices.IndexFunc(labels, func(label string) bool { return strings.HasSuffix(line, label) })
			if g < 0 {
				t.Fatalf("%q is no group, in\n%v", line, c)
			}
			groups = append(groups, group(g))
		}
	}
	return groups
}

func TestModelConflictsAreMinimal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// A definition that nothing uses is a group, though never one that is needed.
		s, labels := sketch{"", ""}, []string{"(FlatZinc line 3)", "(FlatZinc line 4)"}
		conflicts := func(groups []group) bool { return !solvable(s.model(t, groups, satisfy)) }
		for line := strings.Count(declarations+definitions, "\n") + 1; !conflicts(s.all()); line++ {
			annotation, label, size := "", fmt.Sprintf("(FlatZinc line %d)", line), 1
			switch rapid.SampledFrom([]kind{named, placed, anonymous}).Draw(t, "kind") {
			case named:
				label, size = fmt.Sprintf("rule %d", line), 2
				annotation = fmt.Sprintf(":: mzn_constraint_name(%q)", label)
			case placed:
				label, size = fmt.Sprintf("m.mzn:%d:1", line), 2
				annotation = fmt.Sprintf(`:: mzn_path("/m.mzn|%d|1|%[1]d|9|bin|'<';")`, line)
			}
			text := ""
			for range rapid.IntRange(1, size).Draw(t, "size") {
				text += "constraint " + drawConstraint(t) + annotation + ";"
			}
			s, labels = append(s, text+"\n"), append(labels, label)
		}

		goal := rapid.SampledFrom([]string{satisfy, "solve minimize t;", "solve maximize x;"}).Draw(t, "goal")
		c, err := Model(t.Context(), s.model(t, s.all(), goal), Options{alwaysIncremental: rapid.Bool().Draw(t, "incremental"), Found: func(c Conflict) {
			if !conflicts(listed(t, c, labels)) || strings.Contains(c.String(), "may not be minimal") != (c.outcome != minimal) {
				t.Fatalf("on the way:\n%v\nin\n%s", c, strings.Join(s, ""))
			}
		}})
		if err != nil || !strings.Contains(c.String(), "is minimal") {
			t.Fatalf("got %v and\n%v", err, c)
		}
		checkMinimal(t, listed(t, c, labels), conflicts)
	})
}

// However its definitions are annotated, all groups together are the whole model.
func TestGroupsCoverTheModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := declarations
		for range rapid.IntRange(1, 8).Draw(t, "constraints") {
			text += "constraint " + drawConstraint(t) +
				rapid.SampledFrom([]string{"", "::defines_var(t)", "::defines_var(d)"}).Draw(t, "defines") +
				rapid.SampledFrom([]string{"", "", `::mzn_constraint_name("n")`, `::mzn_path("m|1|1|1|1|l;")`}).Draw(t, "label") + ";\n"
		}
		g := newGrouping(read(t, text+satisfy))
		if i := slices.Index(g.constraintsOf(make(sketch, len(g.groups)).all()), false); i >= 0 {
			t.Fatalf("constraint %d is in no group:\n%s", i, text)
		}
	})
}

func TestCoresAreMinimal(t *testing.T) {
	assumable := []string{"p", "q", "d", "e", "f", "false"}
	rapid.Check(t, func(t *rapid.T) {
		hard := "var bool: e; var bool: f; constraint int_lt_imp(y,x,e); constraint int_le_reif(2,y,f);\n"
		for range rapid.IntRange(0, 2).Draw(t, "constraints") {
			hard += "constraint " + drawConstraint(t) + ";\n"
		}
		model := func(assumed []string, end string) *flatzinc.Model {
			return read(t, declarations+definitions+hard+"constraint fzn_assume(["+strings.Join(assumed, ",")+"]);"+end)
		}
		assumed := rapid.SliceOfN(rapid.SampledFrom(assumable), 0, 5).Draw(t, "assumed")

		var c Conflict
		var err error
		better, end := "", satisfy
		if !solvable(model(assumed, satisfy)) {
			c, err = Core(t.Context(), model(assumed, satisfy), Options{})
		} else {
			goal, sign, op, optimum := "minimize", 1, "<", 3
			if rapid.Bool().Draw(t, "maximize") {
				goal, sign, op, optimum = "maximize", -1, ">", 0
			}
			for ; ; optimum -= sign {
				end = fmt.Sprintf("constraint int_lin_lt([%d],[t],%d);", sign, sign*optimum) + satisfy
				if !solvable(model(assumed, end)) {
					break
				}
			}
			better = fmt.Sprintf("t %s %d", op, optimum)
			c, err = OptimalCore(t.Context(), model(assumed, "solve "+goal+" t;"), Optimum{int64(optimum), fmt.Sprint(optimum)}, Options{})
		}

		list, opened := strings.CutPrefix(c.String(), "%%%mzn-core: [")
		list, closed := strings.CutSuffix(list, better+"]")
		if err != nil || !opened || !closed {
			t.Fatalf("got %v and %q", err, c)
		}
		entries := strings.Fields(strings.ReplaceAll(list, ",", ""))
		checkMinimal(t, make(sketch, len(entries)).all(), func(groups []group) bool {
			var part []string
			for _, g := range groups {
				part = append(part, entries[g])
				if !slices.Contains(assumed, entries[g]) {
					t.Fatalf("%s was not assumed", entries[g])
				}
			}
			return !solvable(model(part, end))
		})
	})
}

// restrict returns f with only what has one of the origins, or none.
func restrict(f *signed.Formula, origins []group) *signed.Formula {
	part := f.Unconstrained()
	wanted := func(o signed.Origin) bool { return o == signed.NoOrigin || slices.Contains(origins, group(o)) }
	for lits, origin := range f.Clauses() {
		if wanted(origin) {
			part.AddClause(lits...)
		}
	}
	for c, origin := range f.Constraints() {
		if wanted(origin) {
			part.Add(c)
		}
	}
	return part
}

func TestFormulaConflictsAreMinimal(t *testing.T) {
	const firstAdded, mostOrigins = 10, 100
	labels := make([]string, mostOrigins)
	for i := range labels {
		labels[i] = "origin " + strconv.Itoa(i)
	}
	rapid.Check(t, func(t *rapid.T) {
		f := signedtest.Mixed(t, signedtest.Small)
		// Each further clause cuts off the first solution that is left.
		solutions := signedtest.Solutions(f)
		for origin := signed.Origin(firstAdded); len(solutions) > 0; origin++ {
			x := signed.Var(rapid.IntRange(1, f.NumVars()-1).Draw(t, "variable"))
			l := x.NotEqual(solutions[0][x])
			f.SetOrigin(origin)
			f.AddClause(l)
			solutions = slices.DeleteFunc(solutions, func(a signed.Assignment) bool { return !a.Holds(l) })
		}
		opts := Options{alwaysIncremental: rapid.Bool().Draw(t, "incremental")}
		c, err := Formula(t.Context(), f, func(o signed.Origin) string { return labels[o] }, opts)
		if err != nil || c.outcome != minimal {
			t.Fatalf("got %v and\n%v", err, c)
		}
		checkMinimal(t, listed(t, c, labels), func(origins []group) bool {
			return len(signedtest.Solutions(restrict(f, origins))) == 0
		})
	})
}

// An implication from a Boolean that has a definition is a constraint in its own right.
func TestImplicationIsNoSecondDefinition(t *testing.T) {
	m := read(t, declarations+definitions+`constraint int_eq_imp(y,3,d);
constraint int_le(y,2) :: mzn_constraint_name("low");
constraint bool_clause([d],[]) :: mzn_constraint_name("on");`+satisfy)
	c, err := Model(t.Context(), m, Options{})
	if err != nil || !strings.Contains(c.String(), "these 3 constraints") || !strings.Contains(c.String(), "  int_eq_imp(y,3,d)") {
		t.Errorf("got %v and\n%v", err, c)
	}
}
