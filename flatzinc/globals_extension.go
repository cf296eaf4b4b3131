package flatzinc

import (
	"fmt"
	"slices"
)

// These globals list their solutions in a table, an automaton or a diagram.
var _ = register(4, []relation{
	// (xs, rows one after another)
	{"regsat_table", takes(varInts, parInts), plain, wholeRows, inTable},
	// (xs, first symbol, number of symbols, transitions by state, start, accepting)
	{"regsat_regular", takes(varInts, parInt, parInt, parInts, parInt, parSet), plain, wholeAutomaton, accepted},
	// (the same, cost of each transition, total)
	{"regsat_cost_regular", takes(varInts, parInt, parInt, parInts, parInt, parSet, parInts, varInt),
		plain, allOf(wholeAutomaton, sameLength(3, 6)), acceptedAtCost},
	// (xs, and for each edge: from, label, to)
	{"regsat_mdd", takes(varInts, parInts, parSets, parInts), plain, sameLength(1, 2, 3), spellsPath},
})

var _ = register(12, []relation{
	// (as for regsat_regular, with a set of states for each transition)
	{"regsat_regular_nfa", takes(varInts, parInt, parInt, parSets, parInt, parSet), plain, wholeNFA, acceptedByNFA},
})

func wholeRows(args Array) string {
	width, cells := args.At(0).Array().Len(), args.At(1).Array().Len()
	if width == 0 || cells%width != 0 {
		return fmt.Sprintf("%d values do not make rows of %d", cells, width)
	}
	return ""
}

func wholeAutomaton(args Array) string {
	return automatonFault(args, 0, func(target Expr) Set { return Set{{target.Int(), target.Int()}} })
}

func wholeNFA(args Array) string { return automatonFault(args, 1, Expr.Set) }

// automatonFault checks an automaton whose transitions may lead to the states from lowest on.
func automatonFault(args Array, lowest int64, targets func(transition Expr) Set) string {
	symbols := args.At(2).Int()
	transitions := args.At(3).Array()
	start := args.At(4).Int()
	if symbols <= 0 || int64(transitions.Len())%symbols != 0 {
		return fmt.Sprintf("%d transitions do not make rows of %d", transitions.Len(), symbols)
	}
	states := int64(transitions.Len()) / symbols
	if start < 1 || start > states {
		return fmt.Sprintf("the start state %d is not in 1..%d", start, states)
	}
	for _, e := range transitions.All() {
		for _, r := range targets(e) {
			for _, end := range [...]int64{r.Min, r.Max} {
				if end < lowest || end > states {
					return fmt.Sprintf("a transition leads to %d, which is not in %d..%d", end, lowest, states)
				}
			}
		}
	}
	return outOfReach(args.At(1).Int(), symbols)
}

func inTable(a arguments) bool {
	xs := a.ints(0)
	rows := a.array(1)
	for start := 0; start < rows.len(); start += len(xs) {
		matched := 0
		for matched < len(xs) && rows.int(start+matched) == xs[matched] {
			matched++
		}
		if matched == len(xs) {
			return true
		}
	}
	return false
}

func accepted(a arguments) bool { return runAutomaton(a, func(int) {}) }

func acceptedAtCost(a arguments) bool {
	var s exactSum
	s.add(-1, a.int(7))
	return runAutomaton(a, func(transition int) { s.add(1, a.array(6).int(transition)) }) && s.sign() == 0
}

// runAutomaton calls take on each transition, and reports whether they end in
// an accepting state. State 0 rejects at once.
func runAutomaton(a arguments, take func(transition int)) bool {
	symbols, state := int(a.int(2)), a.int(4)
	for _, x := range a.ints(0) {
		symbol, ok := position(x, a.int(1), symbols)
		if !ok {
			return false
		}
		transition := int(state-1)*symbols + symbol
		state = a.array(3).int(transition)
		if state == 0 {
			return false
		}
		take(transition)
	}
	return a.set(5).Contains(state)
}

// acceptedByNFA follows all runs at once.
func acceptedByNFA(a arguments) bool {
	symbols := int(a.int(2))
	reached := []int64{a.int(4)}
	for _, x := range a.ints(0) {
		symbol, ok := position(x, a.int(1), symbols)
		if !ok {
			return false
		}
		var next []int64
		for _, state := range reached {
			for _, r := range a.array(3).set(int(state-1)*symbols + symbol) {
				for target := r.Min; target <= r.Max; target++ {
					next = append(next, target)
				}
			}
		}
		reached = slices.Compact(ascending(next))
	}
	return slices.ContainsFunc(reached, a.set(5).Contains)
}

// spellsPath reports whether the values label a path from node 1 to node 0.
func spellsPath(a arguments) bool {
	from, labels, to := a.array(1), a.array(2), a.array(3)
	leaving := map[int64][]int{}
	for e := range from.len() {
		leaving[from.int(e)] = append(leaving[from.int(e)], e)
	}
	reached := []int64{1}
	for _, x := range a.ints(0) {
		var next []int64
		for _, node := range reached {
			for _, e := range leaving[node] {
				if labels.set(e).Contains(x) {
					next = append(next, to.int(e))
				}
			}
		}
		slices.Sort(next)
		reached = slices.Compact(next)
	}
	return slices.Contains(reached, 0)
}
