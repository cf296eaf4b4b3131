package translate_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"regsat/flatzinc"
	"regsat/translate"
)

// solutionsInOrder returns what -a prints for a model, one solution to an entry.
func solutionsInOrder(t *testing.T, text string) []string {
	m := read(t, text)
	tr, err := translate.Translate(m, translate.Options{Enumerate: true})
	if err != nil {
		t.Fatal(err)
	}
	solutions, err := solve(m, tr)
	if err != nil {
		t.Fatal(err)
	}
	var printed []string
	for _, values := range solutions {
		var out strings.Builder
		if err := flatzinc.NewPrinter(&out).Solution(m, values); err != nil {
			t.Fatal(err)
		}
		printed = append(printed, strings.Join(strings.Fields(strings.TrimSuffix(out.String(), "----------\n")), ""))
	}
	return printed
}

// TestSetSearchOrder compares the order of all solutions with that of a plain
// depth-first search. The sets are unconstrained, so no propagation can differ.
func TestSetSearchOrder(t *testing.T) {
	universes := [][]int64{{2, 3, 9}, {1, 4}, {0, 5, 6, 8}}
	ranks := map[string]func(open []int64) int64{
		"input_order":     func([]int64) int64 { return 0 },
		"first_fail":      func(open []int64) int64 { return int64(len(open)) },
		"anti_first_fail": func(open []int64) int64 { return -int64(len(open)) },
		"smallest":        func(open []int64) int64 { return open[0] },
		"largest":         func(open []int64) int64 { return -open[len(open)-1] },
		"max_regret":      func(open []int64) int64 { return open[0] - open[min(1, len(open)-1)] },
	}
	positions := map[string]func(open []int64) int{
		"min":    func([]int64) int { return 0 },
		"max":    func(open []int64) int { return len(open) - 1 },
		"median": func(open []int64) int { return (len(open) - 1) / 2 },
		"middle": func(open []int64) int {
			distance := func(v int64) int64 { return max(2*v-open[0]-open[len(open)-1], open[0]+open[len(open)-1]-2*v) }
			return slices.Index(open, slices.MinFunc(open, func(a, b int64) int { return cmp.Compare(distance(a), distance(b)) }))
		},
	}
	for pick, rank := range ranks {
		for choice := range strings.FieldsSeq("indomain_min indomain_max indomain_median indomain_middle outdomain_min outdomain_max outdomain_median") {
			side, position, _ := strings.Cut(choice, "_")
			var want []string
			var descend func(open, taken [][]int64)
			descend = func(open, taken [][]int64) {
				s := -1
				for i := range open {
					if len(open[i]) > 0 && (s < 0 || rank(open[i]) < rank(open[s])) {
						s = i
					}
				}
				if s < 0 {
					want = append(want, fmt.Sprintf("s0=%s;s1=%s;s2=%s;", setLiteral(taken[0]), setLiteral(taken[1]), setLiteral(taken[2])))
					return
				}
				k := positions[position](open[s])
				rest, with := slices.Clone(open), slices.Clone(taken)
				rest[s] = slices.Concat(open[s][:k], open[s][k+1:])
				with[s] = slices.Concat(taken[s], open[s][k:k+1])
				if side == "outdomain" {
					with, taken = taken, with
				}
				descend(rest, with)
				descend(rest, taken)
			}
			descend(universes, make([][]int64, len(universes)))

			var text string
			for i, universe := range universes {
				text += fmt.Sprintf("var set of {%s}: s%d :: output_var;\n", listed(universe), i)
			}
			text += fmt.Sprintf("solve :: set_search([s0,{7},s1,s2],%s,%s,complete) satisfy;", pick, choice)
			if got := solutionsInOrder(t, text); !slices.Equal(got, want) {
				t.Errorf("%s, %s: got %.6v, want %.6v", pick, choice, got[:min(len(got), 6)], want[:6])
			}
		}
	}
}

func setLiteral(values []int64) string {
	slices.Sort(values)
	if n := len(values); n > 0 && values[n-1]-values[0] == int64(n-1) {
		return fmt.Sprintf("%d..%d", values[0], values[n-1])
	}
	return "{" + listed(values) + "}"
}

func TestFirstSets(t *testing.T) {
	const sets = "var set of 1..4: s :: output_var; var set of 1..3: t :: output_var;"
	for _, c := range []struct{ name, rest, want string }{
		{"a warm start", "solve :: warm_start([s,{1},t],[{2,4,9},{},1..2]) satisfy;", "s={2,4};t=1..2;"},
		{"decided elements do not count",
			"constraint set_in(1,s); constraint set_in_reif(2,s,false); constraint set_intersect(s,t,{});" +
				"constraint set_in_reif(4,s,false); solve :: set_search([t,s],first_fail,indomain_max,complete) satisfy;",
			"s={1,3};t=2..2;"},
	} {
		if got := solutionsInOrder(t, sets+c.rest)[0]; got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}
