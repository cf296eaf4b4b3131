package classic

import (
	"context"
	"strings"
	"testing"

	"regsat/solver/signed"
)

func TestDecideTractable(t *testing.T) {
	const x, y, z signed.Var = 1, 2, 3
	horn := [][]signed.Lit{{x.AtLeast(3)}, {x.AtMost(2), y.AtMost(0), z.AtLeast(4)}, {y.AtLeast(2)}}
	for _, test := range []struct {
		name    string
		clauses [][]signed.Lit
		change  func(*signed.Formula, *Config)
		class   string
		want    Status // Unknown if the search is left to do it
	}{
		{"Horn", horn, nil, "regular Horn", Satisfiable},
		{"refuted", append(horn[:3:3], []signed.Lit{z.AtMost(3)}), nil, "regular Horn", Unsatisfiable},
		{"binary", [][]signed.Lit{{x.AtLeast(3), y.AtLeast(3)}, {x.AtMost(1), z.AtMost(2)}}, nil, "regular 2-CNF", Satisfiable},
		{"monosigned", [][]signed.Lit{{x.Equal(3), y.Equal(2)}, {x.Equal(1), y.Equal(3)}}, nil, "monosigned 2-CNF", Satisfiable},
		{"colouring", [][]signed.Lit{{x.NotEqual(2), y.NotEqual(2)}}, nil, "", Unknown},
		{"ternary", [][]signed.Lit{{x.AtLeast(2), y.AtLeast(2), z.AtMost(2)}}, nil, "", Unknown},
		{"constraint", horn, func(f *signed.Formula, _ *Config) { f.Add(new(signed.Xor)) }, "", Unknown},
		{"all", horn, func(_ *signed.Formula, o *Config) { o.All = true }, "regular Horn", Unknown},
		{"objective", horn, func(f *signed.Formula, _ *Config) { f.Sense = signed.Maximize }, "regular Horn", Unknown},
		{"advice", horn, func(f *signed.Formula, _ *Config) { f.Search.Branchings = make([]signed.Branching, 1) }, "regular Horn", Unknown},
	} {
		f := signed.New()
		for range 3 {
			f.NewVar(signed.Range(0, 5))
		}
		for _, lits := range test.clauses {
			f.AddClause(lits...)
		}
		var note string
		config := Config{Note: func(text string) { note = text }}
		if test.change != nil {
			test.change(f, &config)
		}
		solved := false
		result, done := DecideTractable(context.Background(), f, config, func(s Solution) bool {
			solved = f.Check(s.Values) == nil
			return true
		})
		if result.Status != test.want || done != (test.want != Unknown) || solved != (test.want == Satisfiable) {
			t.Errorf("%s: got the status %v, done %t, solved %t", test.name, result.Status, done, solved)
		}
		if !strings.Contains(note, test.class) || (note == "") != (test.class == "") || mayBeTractable(f) != (test.class != "") {
			t.Errorf("%s: the note is %q, want the class %q", test.name, note, test.class)
		}
	}
}
