package explain

import (
	"strings"
	"testing"
)

func TestConjuncts(t *testing.T) {
	// A conjunct in a loop is marked by a star, and its name follows it in angle brackets.
	for expression, want := range map[string]string{
		`a /\ (b ∧ not c) % /\ d`:                                  `a; b; not c`,
		`a /\ b \/ c`:                                              `a /\ b \/ c`,
		`a /\ b -> c /\ d`:                                         `a /\ b -> c /\ d`,
		`a <-> b :: "n"`:                                           `a <-> b :: "n"`,
		`a :: "m" -> b :: "n" /\ c`:                                `b :: "n"<"n">; c`,
		`x = y :: "n" /\ not (p) :: "m"`:                           `x = y :: "n"; not (p) :: "m"`,
		`f(x) :: domain :: "\(g("/\\"))"`:                          `f(x) :: domain :: "\(g("/\\"))"<"\(g("/\\"))">`,
		`:: "item" forall (i in S) (a[i] /\ b[i]) /\ c`:            `*a[i]; *b[i]; c`,
		`forall ([a[i] | i in S]) /\ forall ([a, b])`:              `*a[i]; forall ([a, b])`,
		`forall (i in S) (a[i]) :: "all"`:                          `forall (i in S) (a[i]) :: "all"<"all">`,
		`forall (i in S) (a[i]) = b`:                               `forall (i in S) (a[i]) = b`,
		`if p /\ q then a /\ b elseif r then c else d endif`:       `a; b; c; d`,
		`if p then let { var bool: v } in v /\ a else b endif`:     `let { var bool: v } in v /\ a; b`,
		`if p then x else y endif = if p then 1 else 2 endif /\ a`: `if p then x else y endif = if p then 1 else 2 endif; a`,
		`a /\ let { int: n = 2 } in b /\ redundant_constraint(c)`:  `a; b; c`,
		`a /\ let { var 1..2: n } in b /\ c \/ d`:                  `a; let { var 1..2: n } in b /\ c \/ d`,
	} {
		s := newSource("model.mzn", []byte("constraint "+expression+"\n;"))
		conjuncts, _ := s.conjunctsOf(s.items[0])
		var got []string
		for _, c := range conjuncts {
			text := string(s.text[c.from:c.to])
			if c.inLoop {
				text = "*" + text
			}
			if c.name != "" {
				text += "<" + c.name + ">"
			}
			got = append(got, text)
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s has the conjuncts %q, want %s", expression, got, want)
		}
	}
}
