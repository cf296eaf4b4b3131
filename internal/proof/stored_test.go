package proof_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"regsat/flatzinc"
	"regsat/internal/proof"
	"regsat/internal/proof/rules"
	"regsat/solver/signed"
)

func readModel(t testing.TB, text string) *flatzinc.Model {
	t.Helper()
	m, err := flatzinc.Read(strings.NewReader(text), "model.fzn")
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// stored lists the proofs in testdata, each beside its model. They are what a
// release has written, so they must never be renewed.
var stored = map[string]proof.Claim{
	"every-constraint": {Verdict: proof.Optimal, Objective: 92},
	"cycle":            {Verdict: proof.Unsatisfiable},
	"sets":             {Verdict: proof.Unsatisfiable},
}

func loadStored(t testing.TB, name string) (*flatzinc.Model, string) {
	base := filepath.Join("testdata", "v1", name)
	return readModel(t, readFile(t, base+".fzn")), readFile(t, base+".proof")
}

func TestStoredProofsVerify(t *testing.T) {
	for name, want := range stored {
		m, text := loadStored(t, name)
		if got, err := proof.VerifyModel(m, strings.NewReader(text), name); err != nil || got.Verdict != want.Verdict || got.Objective != want.Objective {
			t.Errorf("%s: claim %v, error %v", name, got, err)
		}
	}
}

const (
	cycle  = "var 1..3: x; var 1..3: y; constraint int_lt(x,y);\nconstraint int_lt(y,x); solve satisfy;"
	ladder = "var 1..3: x; var 1..3: y; constraint int_lt(x,y); solve minimize y;"
)

func TestRules(t *testing.T) {
	for _, c := range []struct{ model, steps, fault string }{
		{cycle, "infer 1 x1<=2 ; infer 2 x1>=2 ; infer 1 x2>=3 ; infer 2 x1>=4 ; unsatisfiable ;", ""},
		{cycle, "infer 1 x1<=2 ;\ninfer 2 x1>=3 ;", "p:3: x1 >= 3 does not follow from constraint 2, which restates int_lt(y,x) at model.fzn:2:12"},
		{cycle, "infer add 0 1 1 1 1 x1 -1 x2 <= -1 add 1 1 1 2 1 x2 -1 x1 <= -1 sum x0>=1 ; unsatisfiable ;", ""},
		{cycle, "infer add 0 1 1 1 1 x1 -1 x2 <= -2 ;", "the inequality does not follow"},
		{cycle, "infer add 0 1 1 1 2 x1 -1 x2 <= -1 ;", "the inequality does not follow"},
		{cycle, "infer add 0 1 1 0 <= -1 ;", "the inequality does not follow from 0 <= 0"},
		{cycle, "infer add 0 -1 1 1 1 x1 -1 x2 <= -1 ;", "no negative multiplier"},
		{cycle, "infer add 0 1 2 1 1 x1 -1 x2 <= -1 ;", "not multiples of 2"},
		{cycle, "learn 3 x2>=3 : add 0 1 1 1 1 x1 <= 1 sum x1<=1 2 x0>=1 ; infer sum x1<=1 ;", "does not follow from the sum"},
		{cycle, "learn 3 x1>=2 : 2 x0>=1 ; forget 3 ; infer 3 x1>=2 ;", "there is no clause or constraint 3"},
		{cycle, "learn 3 x1>=2 : 3 x1>=2 ;", "there is no clause or constraint 3"},
		{cycle, "learn 3 x1>=2 : 2 x0>=1 ; unsatisfiable ;", "no contradiction has been derived"},
		{cycle, "infer 1 x3>=1 ;", "names no variable"},
		{cycle, "improve 0 ;", "no objective"},
		{cycle, "satisfiable 1 2 ;", "the solution is wrong"},
		{ladder, "improve 2 ; infer 1 x0>=1 ; optimal 1 2 ;", ""},
		{ladder, "improve 2 ; infer 1 x0>=1 ; optimal 1 3 ;", "not the one last improved on"},
		{ladder, "improve 2 ; infer 1 x0>=1 ; improve 3 ; optimal 1 3 ;", "no better than 2"},
		{ladder, "improve 2 ; infer 1 x0>=1 ; unsatisfiable ;", "only solutions better than 2"},
		{ladder, "improve 3 ; optimal 1 3 ;", "no contradiction has been derived"},
		{ladder, "satisfiable 1 3 ; more", "expected the end of the file"},
	} {
		header := "regsat proof 1 2 2 ;\n"
		if c.model == ladder {
			header = "regsat proof 1 2 1 ;\n"
		}
		_, err := proof.VerifyModel(readModel(t, c.model), strings.NewReader(header+c.steps), "p")
		if (err == nil) != (c.fault == "") || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%s\nerror %v, want %q", c.steps, err, c.fault)
		}
	}
}

// In 64 bits, x + 2^62 is negative at x = 2^62, and these would be misjudged.
func TestSolutionsDoNotWrapAround(t *testing.T) {
	for _, statement := range []string{
		"max([x+M, 0], 0)", "element(0, [x+M], -x-M)", "div(-x-M, -1, -x-M)", "all_different([x+M, x+M], -inf..0)",
		"disjunctive([(x+M, 1), (x+M, 0)])", "cumulative([(0, 1)], [x+M], 0)", "maximize x+M",
	} {
		text := strings.ReplaceAll("mvl 1; var x in 0..inf;"+statement+";", "M", "4611686018427387904")
		d, err := signed.Read(strings.NewReader(text), "m.mvl")
		if err != nil {
			t.Fatal(err)
		}
		f := rules.Primitive(d.Formula)
		steps := fmt.Sprintf("regsat proof 1 %d %d ; satisfiable %d ;", f.NumVars()-1, f.NumClauses()+f.NumConstraints(), int64(signed.MaxValue))
		if claim, err := proof.Verify(d.Formula, strings.NewReader(steps), "p", nil); err == nil || !strings.Contains(err.Error(), "±2^63") {
			t.Errorf("%s: claim %v, error %v", statement, claim, err)
		}
	}
}

// FuzzVerify lets any text try to prove more than is true of the stored models.
func FuzzVerify(f *testing.F) {
	m, text := loadStored(f, "every-constraint")
	f.Add(text)
	// This has a solution that the stored cycle lacks.
	_, text = loadStored(f, "cycle")
	loose := readModel(f, strings.Replace(readFile(f, "testdata/v1/cycle.fzn"), "int_lt", "int_le", 1))
	f.Add(text)
	f.Fuzz(func(t *testing.T, text string) {
		if c, err := proof.VerifyModel(loose, strings.NewReader(text), "p"); err == nil && c.Verdict != proof.Satisfiable {
			t.Fatalf("accepted %v", c)
		}
		c, err := proof.VerifyModel(m, strings.NewReader(text), "p")
		if err == nil && c.Verdict != proof.Satisfiable && (c.Verdict != proof.Optimal || c.Objective != stored["every-constraint"].Objective) {
			t.Fatalf("accepted %v", c)
		}
	})
}
