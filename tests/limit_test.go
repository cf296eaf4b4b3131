package tests

import (
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// parity returns a search that will not end: satisfy as many as possible of 600
// random parity equations on 200 variables. Solutions come at once, unless
// outOfReach demands a number that is very unlikely to be possible.
func parity(outOfReach bool) string {
	const unknowns, equations = 200, 600
	random := rand.New(rand.NewPCG(1, 2))
	var variables, constraints strings.Builder
	var xs, counts []string
	for i := range unknowns {
		fmt.Fprintf(&variables, "var bool: x%d;\n", i)
		xs = append(xs, fmt.Sprint("x", i))
	}
	for i := range equations {
		fmt.Fprintf(&variables, "var bool: m%d;\nvar 0..1: c%[1]d;\n", i)
		x := random.Perm(unknowns)
		fmt.Fprintf(&constraints, "constraint array_bool_xor([x%d, x%d, x%d, m%d, %t]);\n",
			x[0], x[1], x[2], i, random.IntN(2) == 0)
		fmt.Fprintf(&constraints, "constraint bool2int(m%d, c%[1]d);\n", i)
		counts = append(counts, fmt.Sprint("c", i))
	}
	most := equations
	if outOfReach {
		most = equations / 10
	}
	return fmt.Sprintf(`%svar 0..%d: missed :: output_var;
%sconstraint int_lin_eq([%s-1], [%s, missed], 0);
solve :: bool_search([%s], input_order, indomain_max, complete) minimize missed;
`, &variables, most, &constraints, strings.Repeat("1, ", equations), strings.Join(counts, ", "), strings.Join(xs, ", "))
}

func TestTimeLimitPrintsTheBestSolution(t *testing.T) {
	// A busy machine may need longer to reach the first solution.
	for ms := 200; ms < 20_000; ms *= 3 {
		o := solve(t, parity(false), "-s", "-t", strconv.Itoa(ms))
		if o.status == unknown {
			continue
		}
		objectives := o.stats["objective"]
		if len(objectives) == 0 {
			t.Fatalf("no objective among the statistics: %v", o)
		}
		expectation{count: 1, last: "missed = " + objectives[len(objectives)-1] + ";"}.check(t, o)
		return
	}
	t.Error("no solution within any limit")
}

func TestTimeLimitWithoutASolution(t *testing.T) {
	for _, ms := range []string{"100", "-250"} {
		expectation{status: unknown}.check(t, solve(t, parity(true), "-t", ms))
	}
}

func TestTimeLimitWhileWaitingForInput(t *testing.T) {
	cmd := regsat(t, "-t", "50", "-s", "-")
	if _, err := cmd.StdinPipe(); err != nil {
		t.Fatal(err)
	}
	expectation{status: unknown}.check(t, finish(t, cmd))
}

func TestTimeLimitLeavesAWholeProfile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "cpu.prof")
	solve(t, parity(true), "-t", "50", "--cpuprofile", path)
	profile, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer profile.Close()
	unzipped, err := gzip.NewReader(profile)
	if err != nil {
		t.Fatal(err)
	}
	if n, err := io.Copy(io.Discard, unzipped); n == 0 || err != nil {
		t.Errorf("read %d bytes of profile, then %v", n, err)
	}
}
