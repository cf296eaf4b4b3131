package clausaltest

import (
	"slices"
	"strings"

	"regsat/solver/internal/classic/clausal"
)

// Parse reads clauses in the notation of the papers, where variables and truth
// values are digits from 1: "13:1 2:2" is {1,3}:p1 or {2}:p2.
func Parse(variables int, size clausal.Value, clauses ...string) *clausal.Formula {
	f := &clausal.Formula{Sizes: slices.Repeat([]clausal.Value{size}, variables)}
	for _, text := range clauses {
		var c clausal.Clause
		for lit := range strings.FieldsSeq(text) {
			values, x, _ := strings.Cut(lit, ":")
			sign := signOf(size, func(v clausal.Value) bool { return strings.ContainsRune(values, '1'+rune(v)) })
			c = append(c, clausal.Lit{Var: clausal.Var(x[0] - '1'), Sign: sign})
		}
		f.Clauses = append(f.Clauses, c)
	}
	return f
}

// Example11 is the unsatisfiable regular formula in examples 11 and 18 of Beckert,
// Hähnle and Manyà, "The SAT Problem of Signed CNF Formulas".
func Example11() *clausal.Formula {
	return Parse(3, 3, "1:1 12:2", "23:1 1:2", "1:1 3:3", "3:2 23:3", "3:2 1:3")
}

// Example14 is the unsatisfiable signed formula in example 14 of that paper.
func Example14() *clausal.Formula {
	return Parse(3, 3, "3:1 12:2", "23:1 1:2 23:3", "13:1 3:2", "2:1 12:2", "3:2 1:3", "3:2 23:3")
}

// Between returns the literal lo ≤ x ≤ hi.
func Between(x clausal.Var, lo, hi clausal.Value) clausal.Lit {
	return clausal.Lit{Var: x, Sign: []clausal.Span{{Lo: lo, Hi: hi}}}
}

// Differs returns the literal x ≠ v, for a variable with more than one value.
func Differs(sizes []clausal.Value, x clausal.Var, v clausal.Value) clausal.Lit {
	sign := []clausal.Span{{Hi: v - 1}, {Lo: v + 1, Hi: sizes[x] - 1}}
	return clausal.Lit{Var: x, Sign: slices.DeleteFunc(sign, func(s clausal.Span) bool { return s.Lo > s.Hi })}
}

// Queens returns the n-queens problem, with a variable for each row.
func Queens(n int) *clausal.Formula {
	f := &clausal.Formula{Sizes: slices.Repeat([]clausal.Value{clausal.Value(n)}, n)}
	for y := range clausal.Var(n) {
		for x := range y {
			for v := range f.Sizes[x] {
				for _, w := range []clausal.Value{v, v - clausal.Value(y-x), v + clausal.Value(y-x)} {
					if 0 <= w && w < f.Sizes[y] {
						f.Clauses = append(f.Clauses, clausal.Clause{Differs(f.Sizes, x, v), Differs(f.Sizes, y, w)})
					}
				}
			}
		}
	}
	return f
}

// Cycle returns x < y and y < x as regular clauses. The one-literal rule refutes
// it in as many steps as there are values.
func Cycle(size clausal.Value) *clausal.Formula {
	f := &clausal.Formula{Sizes: []clausal.Value{size, size}}
	f.Clauses = append(f.Clauses, clausal.Clause{Between(0, 1, size-1)}, clausal.Clause{Between(1, 0, size-2)})
	f.Clauses = append(f.Clauses, clausal.Clause{Between(0, 0, size-2)})
	for v := range size - 2 {
		f.Clauses = append(f.Clauses,
			clausal.Clause{Between(0, 0, v), Between(1, v+2, size-1)},
			clausal.Clause{Between(0, v+2, size-1), Between(1, 0, v)})
	}
	return f
}
