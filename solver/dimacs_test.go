package solver_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver"
	"regsat/solver/signed"
)

func ExampleWriteDIMACS() {
	f := signed.New()
	x, y := f.NewVar(signed.Range(1, 9)), f.NewVar(signed.Range(1, 3))
	f.AddClause(x.AtMost(2), y.Equal(2))
	f.AddClause(x.AtLeast(6), y.NotEqual(2))
	names := map[signed.Var]string{x: "x", y: "y"}
	solver.WriteDIMACS(os.Stdout, f, solver.FR, func(v signed.Var) string { return names[v] })
	// Output:
	// c regsat-map 1 FR
	// c value "x" 1..2 -1 0
	// c value "x" 3..5 1 -2 0
	// c value "x" 6..9 2 0
	// c value "y" 1,3 -3 0
	// c value "y" 2 3 0
	// p cnf 3 3
	// -2 1 0
	// -1 3 0
	// 2 -3 0
}

// A mapLine says which values a variable may take if some literals hold.
type mapLine struct {
	x      signed.Var
	values []int64
	cube   []signed.Lit
}

// readExport reads the output of WriteDIMACS as its documentation describes it.
func readExport(t *rapid.T, text string) (*signed.Formula, []mapLine) {
	number := func(word string) int64 {
		n, err := strconv.ParseInt(word, 10, 64)
		if err != nil {
			t.Fatal(err)
		}
		return n
	}
	lits := func(words []string) (lits []signed.Lit) {
		for _, word := range words[:len(words)-1] {
			if n := number(word); n > 0 {
				lits = append(lits, signed.Var(n).AtLeast(1))
			} else {
				lits = append(lits, signed.Var(-n).AtMost(0))
			}
		}
		return lits
	}
	boolean, clauses := signed.New(), -1
	var lines []mapLine
	for line := range strings.Lines(text) {
		switch words := strings.Fields(line); {
		case strings.HasPrefix(line, "c value "):
			l := mapLine{x: signed.Var(number(strings.Trim(words[2], `"x`))), cube: lits(words[4:])}
			for part := range strings.SplitSeq(words[3], ",") {
				ends := strings.Split(part, "..")
				l.values = slices.AppendSeq(l.values, signed.Range(number(ends[0]), number(ends[len(ends)-1])).All())
			}
			lines = append(lines, l)
		case words[0] == "p":
			for range number(words[2]) {
				boolean.NewBool()
			}
			clauses = int(number(words[3]))
		case words[0] != "c":
			boolean.AddClause(lits(words)...)
		}
	}
	if boolean.NumClauses() != clauses {
		t.Fatalf("%d clauses, but the header has %d", boolean.NumClauses(), clauses)
	}
	return boolean, lines
}

func TestVariableMapLeadsToEverySolution(t *testing.T) {
	for _, m := range mappings {
		t.Run(m.String(), rapid.MakeCheck(func(t *rapid.T) {
			f := drawClauses(t, 3)
			var out strings.Builder
			if err := solver.WriteDIMACS(&out, f, m, nil); err != nil {
				t.Fatal(err)
			}
			boolean, lines := readExport(t, out.String())
			var got []signed.Assignment
			for _, model := range signedtest.Projections(boolean, boolean.NumVars()) {
				meant := []signed.Assignment{{0}}
				for _, l := range lines {
					if slices.ContainsFunc(l.cube, func(l signed.Lit) bool { return !model.Holds(l) }) {
						continue
					}
					var longer []signed.Assignment
					for _, a := range meant {
						for _, v := range l.values {
							longer = append(longer, append(slices.Clone(a), v))
						}
					}
					meant = longer
					if len(meant[0]) != int(l.x)+1 {
						t.Fatalf("not exactly one line applies to each variable in %v", model)
					}
				}
				got = append(got, meant...)
			}
			slices.SortFunc(got, slices.Compare)
			got = slices.CompactFunc(got, slices.Equal)
			if want := signedtest.Solutions(f); !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("solutions %v, want %v, from\n%s", got, want, &out)
			}
		}))
	}
}

func TestNamesStayInTheirComments(t *testing.T) {
	f, x, _, _ := threeVars(signed.Range(1, 2))
	var out strings.Builder
	err := solver.WriteDIMACS(&out, f, solver.S, func(v signed.Var) string { return map[signed.Var]string{x: "a\n1 0"}[v] })
	if want := fmt.Sprintf("c regsat-map 1 S\nc value %q 1..2 0\np cnf 0 0\n", "a\n1 0"); err != nil || out.String() != want {
		t.Errorf("got %q, %v; want %q", &out, err, want)
	}
}

func TestExportReportsAFailureToWrite(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	if err := solver.WriteDIMACS(w, signed.New(), solver.HR, nil); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
