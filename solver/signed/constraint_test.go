package signed_test

import (
	"testing"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

var (
	yes, no = signed.True(), signed.False()
	k       = signed.Constant
)

func constants(values ...int64) []signed.View {
	views := make([]signed.View, len(values))
	for i, v := range values {
		views[i] = k(v)
	}
	return views
}

func task(start, duration int64) signed.Task {
	return signed.Task{Start: k(start), Duration: k(duration)}
}

func absent(start, duration int64) signed.Task {
	return signed.Task{Start: k(start), Duration: k(duration), Present: no}
}

func disjunctive(tasks ...signed.Task) signed.Constraint { return &signed.Disjunctive{Tasks: tasks} }

func cumulative(capacity int64, demands []int64, tasks ...signed.Task) signed.Constraint {
	return &signed.Cumulative{Tasks: tasks, Demands: constants(demands...), Capacity: k(capacity)}
}

func arithmetic(x int64, operator signed.Operator, y, z int64) signed.Constraint {
	return &signed.Arithmetic{Operator: operator, X: k(x), Y: k(y), Result: k(z)}
}

// Every other test trusts Holds, so its cases are written out.
func TestHolds(t *testing.T) {
	a := signed.Assignment{0, 1, 2, top}
	const one, two, huge signed.Var = 1, 2, 3
	five := []signed.Term{{Coef: 3, Var: two}, {Coef: 1, Var: one}, {Coef: -1, Var: two}}
	beyond64Bits := []signed.Term{{Coef: 4, Var: huge}}

	holding := []signed.Constraint{
		&signed.Linear{Terms: five, Op: signed.AtLeast, Bound: 5},
		&signed.Linear{Terms: five, Op: signed.AtMost, Bound: 5},
		&signed.Linear{Terms: five, Op: signed.Equal, Bound: 5},
		&signed.Linear{If: no, Terms: five, Op: signed.NotEqual, Bound: 5},
		&signed.Linear{Terms: beyond64Bits, Op: signed.AtLeast, Bound: top},
		&signed.Linear{Op: signed.Equal},
		&signed.Indicator{Var: one, Lit: yes},
		&signed.Indicator{Var: signed.Zero, Lit: no},
		&signed.Xor{Lits: []signed.Lit{yes, yes, no, yes}},
		&signed.AtMostOne{},
		&signed.AtMostOne{Lits: []signed.Lit{no, yes, no}},
		&signed.Element{Index: k(0), Array: constants(7, 8), Result: k(7)},
		&signed.Max{Args: constants(-4, -2, -3), Result: k(-2)},
		arithmetic(-3, signed.Times, 4, -12),
		arithmetic(-7, signed.Div, 2, -3),
		arithmetic(-7, signed.Mod, 2, -1),
		arithmetic(7, signed.Mod, -2, 1),
		arithmetic(0, signed.Pow, 0, 1),
		arithmetic(0, signed.Pow, top, 0),
		arithmetic(-2, signed.Pow, 3, -8),
		arithmetic(2, signed.Pow, 62, top),
		arithmetic(2, signed.Pow, -1, 0),
		arithmetic(1, signed.Pow, -top, 1),
		arithmetic(-1, signed.Pow, -3, -1),
		arithmetic(-1, signed.Pow, -2, 1),
		&signed.AllDifferent{},
		&signed.AllDifferent{Args: constants(0, 1, 0, 2), Except: signed.Values(0)},
		&signed.Circuit{},
		&signed.Circuit{Next: constants(2, 0, 1)},
		&signed.Circuit{Next: constants(0, 1), Partial: true},
		&signed.Circuit{Next: constants(0, 3, 2, 1), Partial: true},
		disjunctive(),
		disjunctive(task(3, 2), task(0, 3), task(3, 0), task(3, 0)),
		disjunctive(task(0, 3), absent(1, 3)),
		cumulative(0, nil),
		cumulative(3, []int64{2, 1, 2}, task(0, 2), task(1, 3), task(2, 2)),
		cumulative(1, []int64{1, 5, 5}, task(0, 4), task(1, 0), absent(1, 2)),
	}
	failing := []signed.Constraint{
		&signed.Linear{Terms: five, Op: signed.AtLeast, Bound: 6},
		&signed.Linear{Terms: five, Op: signed.AtMost, Bound: 4},
		&signed.Linear{Terms: five, Op: signed.NotEqual, Bound: 5},
		&signed.Linear{Terms: beyond64Bits, Op: signed.Equal},
		&signed.Indicator{Var: two, Lit: yes},
		&signed.Indicator{Var: one, Lit: no},
		&signed.Xor{},
		&signed.Xor{Lits: []signed.Lit{yes, yes}},
		&signed.AtMostOne{Lits: []signed.Lit{yes, no, yes}},
		&signed.Element{},
		&signed.Element{Index: k(1), Array: constants(7, 8), Result: k(7)},
		&signed.Element{Index: k(2), Array: constants(7, 7), Result: k(7)},
		&signed.Element{Index: k(-1), Array: constants(7, 7), Result: k(7)},
		&signed.Max{},
		&signed.Max{Args: constants(1, 2), Result: k(3)},
		arithmetic(top, signed.Times, 4, 0),
		arithmetic(-7, signed.Div, 2, -4),
		arithmetic(0, signed.Div, 0, 0),
		arithmetic(0, signed.Mod, 0, 0),
		arithmetic(0, signed.Pow, -1, 0),
		arithmetic(2, signed.Pow, 64, 0),
		arithmetic(2, signed.Pow, top, 0),
		&signed.AllDifferent{Args: constants(0, 1, 1), Except: signed.Values(0)},
		&signed.Circuit{Next: constants(0)},
		&signed.Circuit{Next: constants(1, 2)},
		&signed.Circuit{Next: constants(1, 0, 2)},
		&signed.Circuit{Next: constants(1, 0, 3, 2)},
		&signed.Circuit{Next: constants(1, 0, 3, 2), Partial: true},
		&signed.Circuit{Next: constants(1, 1), Partial: true},
		disjunctive(task(0, 3), task(2, 1)),
		disjunctive(task(0, 3), task(1, 0)),
		disjunctive(task(top, top), task(top, 1)),
		cumulative(2, []int64{2, 1}, task(0, 2), task(1, 3)),
		cumulative(top, []int64{top, top, top, top}, task(top, top), task(top, 1), task(top, 1), task(top, 1)),
	}
	for want, constraints := range map[bool][]signed.Constraint{true: holding, false: failing} {
		for _, c := range constraints {
			if c.Holds(a) != want {
				f := signed.New()
				f.Add(c)
				t.Errorf("should be %v: %s", want, signedtest.Dump(f))
			}
		}
	}
}
