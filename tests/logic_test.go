package tests

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	belnap      = "../examples/belnap.mvl"
	lukasiewicz = "../examples/lukasiewicz.mvl"
	leastModel  = "road_open = both; ferry_runs = false; storm = true; reachable = both; recheck = true; airlift = none;"
	holds       = "% The conjecture holds"
)

// edited returns a copy of an example in which one text has replaced another.
func edited(t *testing.T, example, before, after string) string {
	text, err := os.ReadFile(example)
	must(t, err)
	return file(t, filepath.Base(example), strings.Replace(string(text), before, after, 1))
}

func TestLogicExamples(t *testing.T) {
	o := succeed(t, regsat(t, "-v", belnap))
	expectation{count: 1, last: leastModel}.check(t, o)
	if !strings.Contains(o.stderr, "the formula is lattice Horn") {
		t.Errorf("the class is not named: %v", o)
	}
	checkSays(t, succeed(t, regsat(t, lukasiewicz)), holds)
	checkSays(t, succeed(t, regsat(t, "backbone", belnap)), "road_open = both;\nreachable = both;\n% 2 of 6")
}

func TestEveryEnginePrintsNames(t *testing.T) {
	// With three values, only p = 1, q = 1/2, r = 0 breaks transitivity under the weak conjunction.
	weak := edited(t, edited(t, lukasiewicz, "(11)", "(3)"), ") * (", ") & (")
	const countermodel = "p = 1; q = 1/2; r = 0;"
	for _, engine := range []string{"cdcl", "sat", "dp", "dpl", "resolution"} {
		expectation{count: 1, last: countermodel, status: complete}.check(t, succeed(t, regsat(t, "-a", "--engine", engine, weak)))
		expectation{count: 24, last: "road_open = both;", status: complete}.check(t, succeed(t, regsat(t, "-a", "--engine", engine, belnap)))
		checkSays(t, succeed(t, regsat(t, "--engine", engine, lukasiewicz)), holds)
	}
	for _, engine := range []string{"walksat", "gsat"} {
		o := succeed(t, regsat(t, "--engine", engine, weak))
		expectation{count: 1, last: countermodel}.check(t, o)
		checkSays(t, o, "fails in this countermodel")

		o = succeed(t, regsat(t, "-s", "--engine", engine, "--max-tries", "3", "--max-changes", "10", lukasiewicz))
		checkSays(t, o, "=====UNKNOWN=====")
		checkSays(t, o, "nodes=30\n")
	}
}

func TestConjecturesAreProvedAndExplained(t *testing.T) {
	// The second statement shares a subformula with the first, which is not needed.
	entailment := file(t, "f.mvl", "mvl 2; logic G = goedel(5); var p, q in G;\n(p -> q) >= 1/4;\nassume p -> q;\nassume p;\nconjecture q;\n")
	o := succeed(t, regsat(t, "--explain", entailment))
	checkSays(t, o, "these 3 constraints")
	if strings.Contains(o.stdout, "f.mvl:2:1") {
		t.Errorf("the conflict has a statement that is not needed: %v", o)
	}
	proof := filepath.Join(t.TempDir(), "proof")
	for _, name := range []string{entailment, lukasiewicz, edited(t, belnap, "storm >= true;", "storm >= true; conjecture recheck;")} {
		checkSays(t, succeed(t, regsat(t, "--proof", proof, name)), holds)
		checkSays(t, succeed(t, regsat(t, "verify", name, proof)), "verified unsatisfiable")
	}
}

func TestExportsKeepNames(t *testing.T) {
	exported := file(t, "f.mvl", succeed(t, regsat(t, "export", "--to", "mvl", belnap)).stdout)
	expectation{count: 1, last: leastModel}.check(t, succeed(t, regsat(t, exported)))
	for _, target := range []string{"dimacs", "smt-lia", "smt-idl", "smt-bv"} {
		checkSays(t, succeed(t, regsat(t, "export", "--to", target, belnap)), ` names "storm" 0=none 1=false 2=true 3=both`+"\n")
		checkSays(t, succeed(t, regsat(t, "export", "--to", target, lukasiewicz)), ` names "p" 0=0 1=1/10 2=1/5 `)
	}
}

func TestRefutationIsPrinted(t *testing.T) {
	name := file(t, "f.mvl", "mvl 2; order N = {1 < 3, 2 < 3, 3 < 4}; var p, q in N;\np >= 1;\np >= 2 | q not >= 3;\nq >= 4;\nconjecture p >= 3;\n")
	checkSays(t, succeed(t, regsat(t, "--engine", "resolution", "--refutation", name)), strings.ReplaceAll(`% Refutation:
% 1. p >= 1   [FILE:2:1]
% 2. q >= 4   [FILE:4:1]
% 3. p >= 2 | q not >= 3   [FILE:3:1]
% 4. p >= 2   [lattice-regular positive unit resolution of 2, 3]
% 5. p >= 3   [lattice-regular reduction of 1, 4]
% 6. p not >= 3   [FILE:5:1]
% 7. false   [lattice-regular positive unit resolution of 5, 6]
`, "FILE", name))
	checkRefusal(t, finish(t, regsat(t, "--engine", "resolution", "--calculus", "regular", name)), `f\.mvl:\d:1: .*variable p: .*totally ordered`)
	checkRefusal(t, finish(t, regsat(t, "--engine", "resolution", "--refutation", "../examples/workshop.fzn")), `needs a \.mvl or DIMACS file`)
	checkRefusal(t, finish(t, regsat(t, "--refutation", name)), `--refutation needs --engine resolution`)
}

func TestResolutionStopsAtTheTimeLimit(t *testing.T) {
	pigeons := file(t, "f.mvl", succeed(t, regsat(t, "generate", "pigeonhole", "--holes", "14")).stdout)
	expectation{status: "=====UNKNOWN====="}.check(t, succeed(t, regsat(t, "--engine", "resolution", "-t", "100", pigeons)))
}
