package tests

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var (
	conflictModels = flag.Uint64("conflict-models", 14, "the number of random models whose conflicts are checked")
	conflictSeed   = flag.Uint64("conflict-seed", 0, "the seed of the first of those")
)

const confirmed = "It was confirmed by compiling"

func needRecompiling(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("conflicts are confirmed on Linux only")
	}
}

// entryLine captures the line of an entry, which is a position or a name.
var entryLine = regexp.MustCompile(`^(?:model\.mzn:|line )(\d+)`)

// Without the lines that are not listed, a model must stay unsatisfiable, and
// without one more it must not.
func TestConflictsOfRandomModels(t *testing.T) {
	needRecompiling(t)
	const firstLine = 2
	all := allValuations()
	explained, minimal := 0, 0
	for seed := *conflictSeed; seed < *conflictSeed+*conflictModels; seed++ {
		m := newModeller(seed)
		items := m.unsatisfiableItems(all)
		model := declarations + "\n"
		for i, item := range items {
			name := ""
			if seed%2 == 1 && m.IntN(4) > 0 {
				name = fmt.Sprintf(`:: "line %d" `, firstLine+i)
			}
			model += "constraint " + name + item.text + ";\n"
		}
		o := finish(t, minizinc(t, "--explain", "-g", "--keep-paths", file(t, "model.mzn", model)))
		if o.status != unsatisfiable {
			t.Errorf("seed %d: want no solution of\n%sgot %v", seed, model, o)
			continue
		}
		if !strings.Contains(o.stdout, "Conflict") {
			continue // MiniZinc has found the contradiction itself
		}
		explained++

		var lines []int
		for _, entry := range conflictEntries(o.stdout) {
			match := entryLine.FindStringSubmatch(entry)
			if match == nil {
				t.Errorf("seed %d: %q names no line", seed, entry)
				continue
			}
			line, _ := strconv.Atoi(match[1])
			lines = append(lines, line)
		}
		var listed []condition
		for i, item := range items {
			if slices.Contains(lines, firstLine+i) {
				listed = append(listed, item)
			}
		}
		switch {
		case hasSolution(all, listed):
			t.Errorf("seed %d: the listed lines have a solution in\n%s%v", seed, model, o)
		case isMinimalConflict(all, listed):
			minimal++
		case strings.Contains(o.stdout, isMinimal):
			t.Errorf("seed %d: a listed line is innocent in\n%s%v", seed, model, o)
		}
	}
	t.Logf("of %d models, %d were explained, and %d minimally", *conflictModels, explained, minimal)
	if explained == 0 {
		t.Error("no model was explained")
	}
}

func isMinimalConflict(all []valuation, items []condition) bool {
	for i := range items {
		if !hasSolution(all, slices.Concat(items[:i], items[i+1:])) {
			return false
		}
	}
	return true
}

const bystander = `var 1..5: a; var 1..5: b; var 1..5: c;
constraint :: "bystander" a = 3 -> c = 5;
constraint :: "not three" a != 3;
constraint :: "six in all" a + b = 6;
constraint :: "equal" a = b;`

func TestExplainWhatLeavesNoConstraint(t *testing.T) {
	needRecompiling(t)
	checkConflict(t, solveMiniZinc(t, bystander, "--explain", "-g", "--keep-paths"), "not three", "six in all", "equal")
}

// A FlatZinc file cannot be compiled again, and must do without the equation's name.
func TestExplainADuplicateInFlatZinc(t *testing.T) {
	compiled := filepath.Join(t.TempDir(), "model.fzn")
	succeed(t, minizinc(t, "-c", "-g", "--keep-paths", "--no-output-ozn", "--fzn", compiled, file(t, "model.mzn", bystander)))
	o := succeed(t, regsat(t, "--explain", compiled))
	checkConflict(t, o, "not three", "six in all")
	if !strings.Contains(o.stdout, "one variable of two") || strings.Contains(o.stdout, confirmed) {
		t.Errorf("want a word on the equation; got %v", o)
	}
}

func TestExplainWithDataAndIncludes(t *testing.T) {
	needRecompiling(t)
	rules := file(t, "rules.mzn", `constraint :: "rising" forall (i in 2..n) (x[i - 1] < x[i]);`)
	model := file(t, "model.mzn", `include "rules.mzn"; int: n; int: top; array [1..n] of var 1..top: x; var 1..9: y;
constraint x[1] = y;
constraint forall (i in 1..n) (x[i] + y > 2 * top - i \/ i > 1);
constraint x[n] != 7;`)
	cmd := minizinc(t, "--explain", "-g", "--keep-paths", "-I", filepath.Dir(rules), "-Dn=3", "model.mzn", file(t, "data.dzn", "top = 5;"))
	cmd.Dir = filepath.Dir(model)
	checkConflict(t, succeed(t, cmd), "model.mzn:2:12", "model.mzn:3:32 (i=1)", "rising")
}

func TestExplainWritesNoFile(t *testing.T) {
	needRecompiling(t)
	model := file(t, "model.mzn", bystander)
	cmd := minizinc(t, "--explain", "-g", "--keep-paths", model)
	cmd.Dir = t.TempDir()
	if o := succeed(t, cmd); !strings.Contains(o.stdout, confirmed) {
		t.Errorf("want a confirmed conflict; got %v", o)
	}
	if files, err := os.ReadDir(cmd.Dir); err != nil || len(files) > 0 {
		t.Errorf("the working folder has %v, %v", files, err)
	}
}
