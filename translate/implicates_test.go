package translate_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// product returns all the tuples with one value from each domain.
func product(domains [][]int64) [][]int64 {
	tuples := [][]int64{nil}
	for _, domain := range domains {
		var longer [][]int64
		for _, tuple := range tuples {
			for _, value := range domain {
				longer = append(longer, append(slices.Clone(tuple), value))
			}
		}
		tuples = longer
	}
	return tuples
}

// TestTablesOverNarrowVariables draws tables as the solutions of a few random clauses,
// so that most have a short cover, and then drops some rows.
func TestTablesOverNarrowVariables(t *testing.T) {
	covered := 0
	rapid.Check(t, func(t *rapid.T) {
		var in instance
		var names []string
		for i := range 6 {
			domain := rapid.SampledFrom([][]int64{{0, 1}, {0, 1}, {-1, 4}, {0, 2, 3}, {5, 6, 7}}).Draw(t, "domain")
			names = append(names, fmt.Sprint("x", i))
			in.text += shown("{"+listed(domain)+"}", names[i])
			in.candidates = append(in.candidates, domain)
		}
		rows := product(in.candidates)
		for range rapid.IntRange(1, 9).Draw(t, "clauses") {
			sample := rapid.SampledFrom(rows).Draw(t, "sample")
			columns := rapid.SliceOfN(rapid.IntRange(0, 5), 3, 9).Draw(t, "columns")
			differs := func(row []int64) bool {
				return slices.ContainsFunc(columns, func(i int) bool { return row[i] != sample[i] })
			}
			if slices.ContainsFunc(rows, differs) {
				rows = slices.DeleteFunc(rows, func(row []int64) bool { return !differs(row) })
			}
		}
		// The second call meets the same table with other domains, or with a variable twice.
		others := slices.Clone(names)
		others[0] = rapid.SampledFrom(names).Draw(t, "first")
		for _, xs := range [][]string{names, others} {
			in.text += fmt.Sprintf("constraint regsat_table(%s,[%s]);\n", bracket(xs), listed(slices.Concat(rows...)))
		}
		in.text += "solve satisfy;"
		in.check(t)
		if f := translation(t, in.text).Formula; len(f.Shown) == len(names) && f.NumVars() == 1+len(names) {
			covered++
		}
	})
	if covered == 0 {
		t.Error("every table got new variables")
	}
}

// Parity has a small diagram, and no cover with fewer than 2^(n-1) clauses.
func TestParityTableStaysADiagram(t *testing.T) {
	const names = "a b c d e f g h"
	rows := slices.DeleteFunc(product(slices.Repeat([][]int64{{0, 1}}, 8)), func(row []int64) bool {
		return strings.Count(listed(row), "1")%2 == 1
	})
	call := fmt.Sprintf("constraint regsat_table(%s,[%s]);\n", bracket(strings.Fields(names)), listed(slices.Concat(rows...)))
	if f := translation(t, shown("0..1", names)+call+"solve satisfy;").Formula; f.NumVars() == 1+len(f.Shown) {
		t.Errorf("the table became %d clauses on its own variables", f.NumClauses())
	}
}
