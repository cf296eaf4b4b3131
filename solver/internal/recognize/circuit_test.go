package recognize_test

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"regsat/flatzinc"
	"regsat/solver/internal/recognize"
	"regsat/solver/signed"
	"regsat/translate"
)

// The engine takes long to prove the optimum of an order, so those are shorter.
const nodes, shortOrder = 8, 6

var always = signed.True()

func (w writer) circuit() []signed.View {
	next := w.views(nodes, 0, nodes-1)
	w.Add(&signed.Circuit{Next: next})
	return next
}

// legs returns a random length for the arc that each of some variables chooses.
func (w writer) legs(next []signed.View) (legs []signed.View) {
	for _, v := range next {
		legs = append(legs, w.element(v, w.constants(nodes, 1, 30)))
	}
	return legs
}

// windows returns a time for each node, that of node 0 being 0.
func (w writer) windows() []signed.View {
	times := []signed.View{signed.Constant(0)}
	for range nodes - 1 {
		opens := w.Int64N(80)
		times = append(times, w.view(opens, opens+50))
	}
	return times
}

// fleet returns a giant tour of two vehicles, which start at the nodes 0 and 2 and end at 1 and 3, and its loads.
func (w writer) fleet() (next, loads []signed.View) {
	next = w.circuit()
	w.AddClause(next[1].Equal(2))
	w.AddClause(next[3].Equal(0))
	loads = w.views(nodes, 0, 12)
	loads[0] = signed.Constant(0)
	loads[2] = signed.Constant(0)
	w.minimizeSum(w.legs(next)...)
	return next, loads
}

var tours = map[string]func(writer){
	"successors": func(w writer) { w.minimizeSum(w.legs(w.circuit())...) },
	"predecessors by inverse": func(w writer) {
		previous := w.views(nodes, 0, nodes-1)
		for i, v := range w.circuit() {
			for j, u := range previous {
				w.AddClause(v.NotEqual(int64(j)), u.Equal(int64(i)))
				w.AddClause(v.Equal(int64(j)), u.NotEqual(int64(i)))
			}
		}
		w.minimizeSum(w.legs(previous)...)
	},
	"indicators": func(w writer) {
		w.Sense = signed.Maximize
		w.Objective = w.view(0, 1000)
		row := &signed.Linear{Op: signed.Equal, Terms: []signed.Term{{Coef: -1, Var: w.Objective.Var}}}
		for _, v := range w.circuit() {
			for j := range int64(nodes) {
				used := w.view(0, 1).Var
				w.Add(&signed.Indicator{Var: used, Lit: v.Equal(j)})
				row.Terms = append(row.Terms, signed.Term{Coef: 1 + w.Int64N(30), Var: used})
			}
		}
		w.Add(row)
	},
	"windows by successors": func(w writer) {
		next, times := w.circuit(), w.windows()
		legs := w.legs(next)
		arrivals := slices.Concat([]signed.View{w.view(0, 200)}, times[1:])
		for i, v := range next {
			if i > 0 {
				w.compare(always, signed.AtMost, w.element(v, arrivals), times[i], legs[i])
			}
		}
		w.minimizeSum(legs...)
	},
	"windows by predecessors": func(w writer) {
		previous, times := w.circuit(), w.windows()
		legs := w.legs(previous)
		for i := 1; i < nodes; i++ {
			w.compare(always, signed.AtMost, times[i], w.element(previous[i], times), legs[i])
		}
		w.minimizeSum(legs...)
	},
	"loads by elements": func(w writer) {
		next, loads := w.fleet()
		for _, i := range []int{0, 2, 4, 5, 6, 7} {
			w.Add(&signed.Element{Index: next[i], Array: loads, Result: loads[i].Plus(int64(i / 4 * (3 + w.IntN(4))))})
		}
	},
	"loads by implications": func(w writer) {
		next, loads := w.fleet()
		for i := 4; i < nodes; i++ {
			demand := 3 + w.Int64N(4)
			for j, load := range loads {
				w.compare(next[i].Equal(int64(j)), signed.AtMost, load, loads[i].Plus(demand))
			}
		}
	},
	"prizes within a budget": func(w writer) {
		next := w.views(nodes, 0, nodes-1)
		w.Add(&signed.Circuit{Next: next, Partial: true})
		w.AddClause(next[0].NotEqual(0))
		var forfeits, legs []signed.View
		for i, v := range next {
			forfeit := make([]signed.View, nodes)
			forfeit[i] = signed.Constant(1 + w.Int64N(50))
			lengths := w.constants(nodes, 5, 30)
			lengths[i] = signed.Constant(0)
			forfeits = append(forfeits, w.element(v, forfeit))
			legs = append(legs, w.element(v, lengths))
		}
		w.compare(always, signed.AtMost, signed.Constant(45), legs...)
		w.minimizeSum(forfeits...)
	},
	"closed order":             func(w writer) { w.order(shortOrder) },
	"open order":               func(w writer) { w.order(shortOrder - 1) },
	"order from a fixed start": func(w writer) { w.AddClause(w.order(shortOrder)[0].Equal(3)) },
}

// order returns the node at each position of a tour that has so many legs.
func (w writer) order(count int) []signed.View {
	const nodes = shortOrder
	order := w.views(nodes, 0, nodes-1)
	w.Add(&signed.AllDifferent{Args: order})
	matrix := w.constants(nodes*nodes, 1, 30)
	var legs []signed.View
	for k := range count {
		index := w.view(0, nodes*nodes-1)
		terms := []signed.Term{{Coef: nodes, Var: order[k].Var}, {Coef: 1, Var: order[(k+1)%nodes].Var}, {Coef: -1, Var: index.Var}}
		w.Add(&signed.Linear{Terms: terms, Op: signed.Equal})
		legs = append(legs, w.element(index, matrix))
	}
	w.minimizeSum(legs...)
	return order
}

func TestTours(t *testing.T) {
	for name, write := range tours {
		t.Run(name, func(t *testing.T) { expectOptima(t, "local tour", write) })
	}
}

// MiniZinc asks for domain consistency on the index of a matrix. The translation then
// writes its equation as clauses, or for a larger matrix does without the index.
func TestOrdersAsMiniZincWritesThem(t *testing.T) {
	for _, n := range []int{5, 9} {
		// The arcs of one tour cost 1, and all others more.
		var text, constraints strings.Builder
		var distances, positions, legs []string
		for i := range n {
			for j := range n {
				distances = append(distances, fmt.Sprint(1+(j-i-2+2*n)%n*(2+i%3)))
			}
			positions = append(positions, fmt.Sprint("o", i))
			legs = append(legs, fmt.Sprint("d", i))
			fmt.Fprintf(&text, "var 1..%d: o%d; var 1..%d: i%[2]d; var 0..99: d%[2]d;\n", n, i, n*n)
			fmt.Fprintf(&constraints, "constraint int_lin_eq([%d,1,-1],[o%d,o%d,i%[2]d],%[1]d) :: domain;\n", n, i, (i+1)%n)
			fmt.Fprintf(&constraints, "constraint array_int_element(i%d,d,d%[1]d);\n", i)
		}
		model := fmt.Sprintf(`array [1..%d] of int: d = [%s]; %s var 0..999: cost; %s
			constraint regsat_all_different([%s],1..0);
			constraint int_lin_eq([%s-1],[%s,cost],0);
			solve minimize cost;`, n*n, strings.Join(distances, ","), &text, &constraints,
			strings.Join(positions, ","), strings.Repeat("1,", n), strings.Join(legs, ","))
		m, err := flatzinc.Read(strings.NewReader(model), "order.fzn")
		if err != nil {
			t.Fatal(err)
		}
		translation, err := translate.Translate(m, translate.Options{})
		if err != nil {
			t.Fatal(err)
		}
		f := translation.Formula
		s, _ := recognize.Find(recognize.Stated(f), 0, new(atomic.Bool))
		if s == nil || !s.Advance(1e4) {
			t.Fatalf("no tour of %d nodes was found", n)
		}
		if got := optimum(t, f, s.Proposals()[0]...); got != int64(n) {
			t.Errorf("the proposal costs %d, want %d", got, n)
		}
	}
}
