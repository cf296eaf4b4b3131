// Package smt writes signed formulas in SMT-LIB 2, by the three mappings of
// Ansótegui, Bofill, Manyà and Villaret, "Extending multiple-valued clausal
// forms with linear integer arithmetic".
package smt

import (
	"bufio"
	"fmt"
	"io"

	"regsat/solver/signed"
	"regsat/translate"
)

// version is that of the mappings and of the rules for names.
const version = 1

// A Logic is a logic of SMT-LIB.
type Logic uint8

// The logics.
const (
	LIA Logic = iota // linear integer arithmetic
	IDL              // integer difference logic
	BV               // bit vectors, which stand for sets of values
)

var logicNames = []string{LIA: "QF_LIA", IDL: "QF_IDL", BV: "QF_BV"}

func (l Logic) String() string {
	if int(l) >= len(logicNames) {
		return fmt.Sprintf("Logic(%d)", uint8(l))
	}
	return logicNames[l]
}

// Options returns opts, changed so that any translation suits Write under l and
// keeps the variables of its model. The linear constraints that l has atoms for
// stay as they are, unless opts.Linear asks for particular clauses.
func (l Logic) Options(opts translate.Options) translate.Options {
	opts.Encoding, opts.SkipPresolve, opts.KeepLinear = translate.Eager, true, nil
	if l != BV && opts.Linear == translate.LinearAuto {
		opts.KeepLinear = l.hasAtom
	}
	return opts
}

// hasAtom reports whether l can state the comparison of c directly.
func (l Logic) hasAtom(c *signed.Linear) bool {
	if l == IDL {
		_, _, ok := difference(c)
		return ok
	}
	return l == LIA
}

// Write writes a script that is satisfiable exactly if f is, and whose models
// give the solutions of f. The formula may have only clauses, [signed.AnyOf] and
// the linear constraints of the logic; see [Logic.Options]. If it has others or
// is too large, Write returns an error and writes nothing.
//
// The function name gives the name of a variable, or "" if it has none. Any
// string will do, even one that another variable has. It may be nil.
func Write(w io.Writer, f *signed.Formula, logic Logic, name func(signed.Var) string) error {
	if int(logic) >= len(logicNames) {
		return fmt.Errorf("unknown logic %v", logic)
	}
	for c := range f.Constraints() {
		_, isClause := c.(*signed.AnyOf)
		if linear, isLinear := c.(*signed.Linear); !isClause && !(isLinear && logic.hasAtom(linear)) {
			return fmt.Errorf("%v cannot state this %T; write it as clauses first", logic, c)
		}
	}
	s := &script{Writer: bufio.NewWriter(w), f: f, symbols: symbols(f.NumVars(), name)}
	var t theory = integers{s}
	if logic == BV {
		var err error
		t, err = newVectors(s)
		if err != nil {
			return err
		}
	}

	s.printf("; RegSAT SMT-LIB export, version %d\n", version)
	s.printf("(set-option :produce-models true)\n(set-info :smt-lib-version 2.6)\n(set-logic %v)\n", logic)
	for x := signed.Zero + 1; int(x) < f.NumVars(); x++ {
		t.declare(x)
	}
	for lits := range f.Clauses() {
		s.assert(func() { s.join("or", "false", len(lits), func(i int) { t.lit(lits[i]) }) })
	}
	for c := range f.Constraints() {
		switch c := c.(type) {
		case *signed.AnyOf:
			s.assert(func() { s.join("or", "false", len(c.Signs), func(i int) { t.sign(c.Signs[i]) }) })
		case *signed.Linear:
			s.assert(func() { integers{s}.linear(c) })
		}
	}
	s.goal(t)
	s.print("(check-sat)\n")
	return s.Flush()
}

// A theory writes variables and signed literals in terms of its own.
type theory interface {
	declare(signed.Var)
	lit(signed.Lit)
	sign(signed.Sign)

	// measure returns a term to optimise in the given sense in the place of x.
	measure(x signed.Var, sense signed.Sense) string
}

// A script is the output in progress. Its writer keeps the first error for Flush.
type script struct {
	*bufio.Writer
	f       *signed.Formula
	symbols []string // by variable
}

func (s *script) print(parts ...string) {
	for _, part := range parts {
		s.WriteString(part)
	}
}

func (s *script) printf(format string, args ...any) { fmt.Fprintf(s, format, args...) }

func (s *script) assert(term func()) {
	s.print("(assert ")
	term()
	s.print(")\n")
}

// join applies an associative operator, which needs at least two arguments in
// SMT-LIB, to n of them. With none it writes unit.
func (s *script) join(operator, unit string, n int, argument func(i int)) {
	switch n {
	case 0:
		s.print(unit)
	case 1:
		argument(0)
	default:
		s.print("(", operator)
		for i := range n {
			s.print(" ")
			argument(i)
		}
		s.print(")")
	}
}

// goal states the objective in comments, since the standard has no command for it.
func (s *script) goal(t theory) {
	sense, v := s.f.Sense, s.f.Objective
	if sense == signed.Satisfy {
		return
	}
	verbs := [...]string{signed.Minimize: "minimize", signed.Maximize: "maximize"}
	if v.Var == signed.Zero {
		s.printf("; Goal: %s the constant %d.\n", verbs[sense], v.Offset)
		return
	}
	expression := s.symbols[v.Var]
	if v.Negated {
		expression = "-" + expression
	}
	if v.Offset != 0 {
		expression += fmt.Sprintf(" %+d", v.Offset)
	}
	s.printf("; Goal: %s %s. For a solver that optimises, uncomment the next line.\n", verbs[sense], expression)
	if v.Negated {
		sense = signed.Minimize + signed.Maximize - sense
	}
	s.printf("; (%s %s)\n", verbs[sense], t.measure(v.Var, sense))
}
