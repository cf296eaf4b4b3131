package smt

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"regsat/solver/signed"
	"regsat/translate"
)

const header = `; RegSAT SMT-LIB export, version 1
(set-option :produce-models true)
(set-info :smt-lib-version 2.6)
`

func named(names ...string) func(signed.Var) string {
	return func(x signed.Var) string { return names[x-1] }
}

func TestIntegerScript(t *testing.T) {
	f := signed.New()
	x, y := f.NewVar(signed.Values(-2, -1, 4)), f.NewVar(signed.Range(-signed.Infinity, signed.Infinity))
	f.AddClause(x.NotEqual(-1), y.AtLeast(3))
	f.Add(&signed.Linear{If: x.Equal(4), Terms: []signed.Term{{Coef: -3, Var: x}, {Coef: 1, Var: y}}, Op: signed.AtMost, Bound: -5})
	f.Add(&signed.Linear{Terms: []signed.Term{{Coef: -1, Var: x}, {Coef: 1, Var: y}}, Op: signed.NotEqual})
	f.Sense, f.Objective = signed.Minimize, y.View().Neg().Plus(1)
	const want = header + `(set-logic QF_LIA)
(declare-const |x| Int)
(assert (or (and (>= |x| (- 2)) (<= |x| (- 1))) (= |x| 4)))
(declare-const |y| Int)
(assert (or (distinct |x| (- 1)) (>= |y| 3)))
(assert (=> (= |x| 4) (<= (+ (* (- 3) |x|) |y|) (- 5))))
(assert (distinct (- |y| |x|) 0))
; Goal: minimize -|y| +1. For a solver that optimises, uncomment the next line.
; (maximize |y|)
(check-sat)
`
	if got := write(t, f, LIA, named("x", "y")); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

// Example 3 of the paper.
func TestVectorScript(t *testing.T) {
	f := signed.New()
	x := f.NewVar(signed.Range(1, 8))
	f.AddClause(x.AtMost(2))
	f.Add(&signed.AnyOf{Signs: []signed.Sign{{Var: x, Values: signed.Values(1, 3)}, {Var: x, Values: signed.Values(1, 2, 9)}}})
	const want = header + `(set-logic QF_BV)
; The bits of |x|, from the right, stand for 1..8.
(declare-const |x| (_ BitVec 8))
(declare-const !s0 Bool)
(declare-const !b0 (_ BitVec 8))
(define-fun !c0 () (_ BitVec 8) #b00000011)
(assert (and (=> !s0 (= !b0 !c0)) (=> (not !s0) (= !b0 (bvnot !c0)))))
(declare-const !s1 Bool)
(declare-const !b1 (_ BitVec 8))
(define-fun !c1 () (_ BitVec 8) #b00000101)
(assert (and (=> !s1 (= !b1 !c1)) (=> (not !s1) (= !b1 (bvnot !c1)))))
(assert (= |x| (bvand !b0 !b1)))
(assert (distinct |x| (_ bv0 8)))
(assert !s0)
(assert (or !s1 !s0))
(check-sat)
`
	if got := write(t, f, BV, named("x")); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestSymbols(t *testing.T) {
	names := []string{"x", "x", "", "abs", "x!2", `a|b\c`, "50%", "@a.b", "a\nb", "q[1, 2]"}
	want := []string{"", "|x|", "|x!2|", "|!3|", "|abs!4|", "|x%212|", "|a%7Cb%5Cc|", "|50%25|", "|%40a.b|", "|a%0Ab|", "|q[1, 2]|"}
	if got := symbols(len(names)+1, named(names...)); !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestOptionsKeepWhatTheLogicHas(t *testing.T) {
	f := signed.New()
	x, y := f.NewVar(signed.Range(0, 9)), f.NewVar(signed.Range(0, 9))
	f.Add(&signed.Linear{Terms: []signed.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, Op: signed.AtMost})
	f.Add(&signed.Linear{Terms: []signed.Term{{Coef: 1, Var: x}, {Coef: 1, Var: y}}, Op: signed.AtMost, Bound: 9})
	for logic, want := range map[Logic]int{LIA: 2, IDL: 1, BV: 0} {
		if g, _ := export(t, f, logic, translate.LinearAuto); g.NumConstraints() != want {
			t.Errorf("%v keeps %d constraints, want %d", logic, g.NumConstraints(), want)
		}
		if g, _ := export(t, f, logic, translate.LinearOrder); g.NumConstraints() != 0 {
			t.Errorf("%v keeps %d constraints when asked for clauses", logic, g.NumConstraints())
		}
	}
}

func TestRefusals(t *testing.T) {
	const x signed.Var = 1
	sum := &signed.Linear{Terms: []signed.Term{{Coef: 2, Var: x}}}
	for _, test := range []struct {
		logic Logic
		max   int64 // of x
		build func(*signed.Formula)
		want  string
	}{
		{9, 1, func(*signed.Formula) {}, "unknown logic"},
		{LIA, 1, func(f *signed.Formula) { f.Add(&signed.Xor{}) }, "QF_LIA cannot state this *signed.Xor"},
		{IDL, 1, func(f *signed.Formula) { f.Add(sum) }, "QF_IDL cannot state this *signed.Linear"},
		{BV, 1, func(f *signed.Formula) { f.Add(sum) }, "QF_BV cannot state this *signed.Linear"},
		{BV, signed.Infinity, func(*signed.Formula) {}, "each value of |x|; give it a finite domain"},
		{BV, signed.MaxValue, func(*signed.Formula) {}, "values of |x| would exceed the limit of 67108864 bits; use QF_LIA"},
		{BV, 1e6, func(f *signed.Formula) {
			for k := range int64(100) {
				f.AddClause(x.NotEqual(k))
			}
		}, "1000001 values of |x| would exceed the limit"},
	} {
		f := signed.New()
		f.NewVar(signed.Range(0, test.max))
		test.build(f)
		var b strings.Builder
		if err := Write(&b, f, test.logic, named("x")); err == nil || !strings.Contains(err.Error(), test.want) || b.Len() > 0 {
			t.Errorf("got %v and %d bytes, want only %q", err, b.Len(), test.want)
		}
	}
}

type fullDisk struct{}

var errFull = errors.New("disk full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrorIsReturned(t *testing.T) {
	if err := Write(fullDisk{}, signed.New(), LIA, nil); !errors.Is(err, errFull) {
		t.Errorf("got %v", err)
	}
}
