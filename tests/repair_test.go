package tests

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const (
	provedSmallest = "This repair is proved smallest"
	separately     = "compiled on its own"
)

// checkRepair expects a smallest repair of just these entries, then a solution that has some text, and no verdict.
func checkRepair(t *testing.T, o outcome, solution string, want ...string) {
	t.Helper()
	expectation{count: 1, last: solution}.check(t, o)
	if !slices.Equal(conflictEntries(o.stdout), want) || !strings.Contains(o.stdout, provedSmallest) {
		t.Errorf("want a smallest repair of %q; got %v", want, o)
	}
}

// parseValuation reads a solution of a random model.
func parseValuation(t *testing.T, solution string) (v valuation) {
	t.Helper()
	_, err := fmt.Sscanf(solution, "a = [%d, %d, %d]; x = %d; y = %d; u = %d; p = %t;", &v.a[0], &v.a[1], &v.a[2], &v.x, &v.y, &v.u, &v.p)
	if err != nil {
		t.Fatalf("%v in %q", err, solution)
	}
	return v
}

func brokenLines(items []condition, firstLine int, v valuation) (lines []int) {
	for i, item := range items {
		if !item.holds(v) {
			lines = append(lines, firstLine+i)
		}
	}
	return lines
}

// spellItems writes a line for each item, by a format that takes its text and its line number.
func spellItems(items []condition, firstLine int, format string) (text string) {
	for i, item := range items {
		text += fmt.Sprintf(format, item.text, firstLine+i) + "\n"
	}
	return text
}

// The solution that MiniZinc prints must break just the listed lines, and none may break fewer.
func TestRepairsOfRandomModels(t *testing.T) {
	needRecompiling(t)
	const firstLine = 2
	all := allValuations()
	repaired := 0
	// A repair compiles each item, so it gets a third as many models as a conflict.
	for seed := *conflictSeed; seed < *conflictSeed+(*conflictModels+2)/3; seed++ {
		m := newModeller(seed)
		items := append(m.unsatisfiableItems(all), m.item(), m.item())
		var model string
		switch seed % 4 {
		case 1:
			model = spellItems(items, firstLine, `constraint :: "line %[2]d" %[1]s;`)
		case 3:
			// All in one item, in which one constraint comes twice.
			items = append(items, items[0])
			model = spellItems(items, firstLine, `(%s) :: "line %d" /\`)
			model = "constraint " + model + "true;"
		default:
			model = spellItems(items, firstLine, `constraint %[1]s;`)
		}
		model = declarations + "\n" + model
		flags := [][]string{{"-g", "--keep-paths"}, {"-g"}, {"-g"}, nil}[seed/2%4]
		o := finish(t, minizinc(t, append(flags, "--repair", file(t, "model.mzn", model))...))
		if o.status == unsatisfiable && !strings.Contains(o.stdout, "epair") {
			continue // MiniZinc has found the contradiction itself
		}
		if len(o.solutions) != 1 || !strings.Contains(o.stdout, provedSmallest) || !strings.Contains(o.stdout, separately) {
			t.Errorf("seed %d: want a repair of\n%sgot %v", seed, model, o)
			continue
		}
		repaired++

		var listed []int
		for _, entry := range conflictEntries(o.stdout) {
			line := 0
			if match := entryLine.FindStringSubmatch(entry); match != nil {
				line, _ = strconv.Atoi(match[1])
			}
			listed = append(listed, line)
		}
		fewest := len(items)
		for _, v := range all {
			fewest = min(fewest, len(brokenLines(items, firstLine, v)))
		}
		broken := brokenLines(items, firstLine, parseValuation(t, o.solutions[0]))
		// Each pass of a loop without a name counts, but the judge knows only whole lines.
		countsPasses := seed%2 == 0 && strings.Contains(model, "forall")
		if !slices.Equal(slices.Compact(slices.Sorted(slices.Values(listed))), broken) || len(listed) != fewest && !countsPasses {
			t.Errorf("seed %d: the solution breaks the lines %v, and the best breaks %d, of\n%s%v", seed, broken, fewest, model, o)
		}
	}
	t.Logf("%d models were repaired", repaired)
	if repaired == 0 {
		t.Error("no model was repaired")
	}
}

func TestRepairTheExample(t *testing.T) {
	needRecompiling(t)
	o := succeed(t, minizinc(t, "--repair-only", "asks", "-g", "--keep-paths", "../examples/requests.mzn"))
	// Two must work on Saturday, which three want off.
	saturday := regexp.MustCompile(`(Ana|Ben|Dev) asks for Sat off`).FindString(o.stdout)
	want := []string{saturday, "Cho asks for Sun off"}
	slices.Sort(want)
	checkRepair(t, o, "roster", want...)
}

// The equation leaves no constraint, and may leave no output y either.
func TestRepairOfWhatLeavesNoConstraint(t *testing.T) {
	needRecompiling(t)
	const model = `var 1..9: x; var 1..9: y; var 1..9: z; var int: sum = x + y;
constraint :: "equal" x = y;
constraint :: "odd" (x + y) mod 2 = 1 /\ x * y = 2;
constraint :: "odd again" (x + y) mod 2 = 1 /\ x < y * z /\ z = 1;
solve minimize sum;
output ["\(x) + \(y) = \(sum)\n"];`
	checkRepair(t, solveMiniZinc(t, model, "--repair", "-g"), "1 + 2 = 3", "equal")
}

// MiniZinc folds the conjuncts of one item into each other, and into the declarations.
func TestRepairOfConjuncts(t *testing.T) {
	needRecompiling(t)
	const variables = "array [1..3] of var 0..2: r;\n"
	const rule = "\n" + `constraint :: "rule" r[1] + r[2] = 1 /\ r[1] + r[3] = 1;`
	for name, c := range map[string]struct {
		item, only, solution string
		want                 []string
	}{
		"repeated passes": {`constraint forall (i in 1..5) ((r[max(1, i - 2)] = 0) :: "\(i) asks");`,
			"asks", "[0, 1, 1]", []string{"4 asks", "5 asks"}},
		"passes without names": {`constraint forall (i in 1..5) (r[max(1, i - 2)] = 0);`,
			"model.mzn:2:", "[0, 1, 1]", []string{"model.mzn:2:32 (i=4)", "model.mzn:2:32 (i=5)"}},
		"a rule that repeats a request": {`constraint (r[1] < r[2]) :: "1 asks" /\ (r[1] < r[2]) :: "law" /\ true;
			constraint :: "all" forall (i in 2..3) (i > 1 -> (r[i] * r[i] < r[1]) :: "\(i) asks");`,
			"asks", "[0, 1, 1]", []string{"all: 2 asks", "all: 3 asks"}},
		"equations": {`constraint forall (i in 1..2) ((r[i] = r[i + 1]) :: "\(i) asks");`,
			"asks", "r = ", []string{"1 asks"}},
		"one equation":                {`constraint (r[1] = r[2]) :: "who asks";`, "asks", "r = ", []string{"who asks"}},
		"an equation's computed name": {`constraint :: "\(1 + 1) asks" r[1] = r[2];`, "asks", "r = ", []string{"2 asks"}},
	} {
		t.Run(name, func(t *testing.T) {
			checkRepair(t, solveMiniZinc(t, variables+c.item+rule, "-g", "--repair-only", c.only), c.solution, c.want...)
		})
	}
}

// Names within a predicate get no guards, and the repair must say so.
func TestRepairWithinAPredicate(t *testing.T) {
	needRecompiling(t)
	const model = `array [1..3] of var 1..3: r;
predicate wish(int: i) = (r[i] < r[i + 1]) :: "\(i) asks";
constraint forall (i in 1..2) (wish(i));
constraint :: "rule" r[1] + r[2] = 5 /\ r[2] + r[3] = 4;`
	o := solveMiniZinc(t, model, "-g", "--repair-only", "asks")
	checkRepair(t, o, "[2, 3, 1]", "2 asks")
	checkSays(t, o, "may have folded into each other: model.mzn:3:12.")
}

const wishes = `var 1..3: x :: output_var;
constraint int_eq(x,1) :: mzn_constraint_name("rule");
constraint int_eq(x,2) :: mzn_constraint_name("wish for 2");
constraint int_le(2,x) :: mzn_constraint_name("wish for more");
solve satisfy;`

func TestRepairFlatZinc(t *testing.T) {
	checkRepair(t, solve(t, wishes, "--repair"), "x = 2;", "rule")
	checkRepair(t, solve(t, wishes, "--repair-only", "wish", "-p", "2"), "x = 1;", "wish for 2", "wish for more")
	for only, want := range map[string]string{"more": "no solution even without all 1", "whim": `no constraint has a name that contains "whim"`} {
		if o := solve(t, wishes, "--repair-only", only); o.status != unsatisfiable || len(o.solutions) > 0 || !strings.Contains(o.stdout, want) {
			t.Errorf("%s: want %q; got %v", only, want, o)
		}
	}
	if o := solve(t, wishes, "--repair", "--explain", "-s"); !regexp.MustCompile(`(?s)Conflict.*Repair.*x = 2.*mzn-stat`).MatchString(o.stdout) {
		t.Errorf("want a conflict, a repair and statistics; got %v", o)
	}
	if o := solve(t, "var 1..1: x :: output_var; solve satisfy;", "--repair"); o.stdout != "x = 1;\n"+separator+"\n" {
		t.Errorf("want only the solution; got %v", o)
	}
}

func TestRepairDIMACS(t *testing.T) {
	path := file(t, "f.cnf", "p cnf 2 4\n1 0\n-1 2 0\n-1 -2 0\n-1 0\n")
	checkRepair(t, succeed(t, regsat(t, "--repair", path)), "= 0;", path+":2:1")
	// A position counts as a name only for a text with a colon.
	checkRepair(t, succeed(t, regsat(t, "--repair-only", "f.cnf:2:", path)), "= 0;", path+":2:1")
	expectation{status: unsatisfiable}.check(t, succeed(t, regsat(t, "--repair-only", "f.cnf", path)))
}

func TestExplainNamesTheDomains(t *testing.T) {
	const model = `include "all_different.mzn"; array [1..4] of var 1..9: t;
constraint :: "apart" all_different(t);
constraint forall (i in 2..4) (t[i] <= 2);`
	o := solveMiniZinc(t, model, "--explain")
	checkConflict(t, o, "apart")
	if !strings.Contains(o.stdout, "rests on these domains: t[2], t[3], t[4] in 1..2.") {
		t.Errorf("want the three deadlines; got %v", o)
	}
}
