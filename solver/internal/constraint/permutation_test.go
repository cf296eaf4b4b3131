package constraint

import (
	"slices"
	"testing"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

func TestAllDifferentTrials(t *testing.T) {
	runTrials(t, func(t *trial) {
		n := t.between(5, 8)
		var args []cdcl.View
		for i := range int(n) {
			if lo := t.between(0, n-2); i > 0 && t.oneIn(15) {
				args = append(args, args[t.rand.IntN(i)].Plus(t.between(0, 2)))
			} else {
				args = append(args, t.view(signed.Range(lo, min(n, lo+t.between(1, 5)))))
			}
		}
		var except signed.Set
		if t.oneIn(3) {
			except = signed.Values(t.between(0, n))
		}
		if t.oneIn(2) {
			postAllDifferent(t.Engine, args, except)
		} else {
			postDistinct(t.Engine, args, except) // as if the domains were wide
			postHall(t.Engine, args, except)
		}
		t.possible = func(p partial) bool {
			var taken [32]bool
			for _, v := range args {
				if p.has(v) && !except.Contains(p.value(v)) {
					if taken[p.value(v)] {
						return false
					}
					taken[p.value(v)] = true
				}
			}
			return true
		}
		if except == nil {
			t.atFixpoint = func() { t.checkHall(args) }
		}
	})
}

// checkHall checks, at the root, where the budget is still full, that no bound
// lies in a Hall interval of other arguments.
func (t *trial) checkHall(args []cdcl.View) {
	if t.Level() > 0 {
		return
	}
	for _, first := range args {
		for _, last := range args {
			lo, hi := t.Min(first), t.Max(last)
			inside := func(k int64) bool { return lo <= k && k <= hi }
			others := slices.DeleteFunc(slices.Clone(args), func(v cdcl.View) bool { return inside(t.Min(v)) && inside(t.Max(v)) })
			enters := slices.ContainsFunc(others, func(v cdcl.View) bool { return inside(t.Min(v)) || inside(t.Max(v)) })
			if spare := hi - lo + 1 - int64(len(args)-len(others)); lo <= hi && (spare < 0 || spare == 0 && enters) {
				t.Fatalf("the interval %d..%d is missed", lo, hi)
			}
		}
	}
}

func newVars(e *cdcl.Engine, domains ...signed.Set) (views []cdcl.View) {
	for _, domain := range domains {
		views = append(views, e.NewVarIn(domain).View())
	}
	return views
}

func TestAllDifferentRules(t *testing.T) {
	r := signed.Range
	for _, c := range []struct {
		rule   string
		args   []signed.Set
		except signed.Set
		want   signed.Set // of the first
	}{
		{"value", []signed.Set{r(1, 5), r(3, 3)}, nil, signed.Values(1, 2, 4, 5)},
		{"value, wide", []signed.Set{r(3, 1e15), r(3, 3)}, nil, r(4, 1e15)},
		{"excepted value", []signed.Set{r(0, 5), r(0, 0), r(0, 0)}, r(0, 0), r(0, 5)},
		{"Hall intervals", []signed.Set{r(1, 9), r(1, 3), r(1, 3), r(2, 3), r(8, 9), r(8, 9)}, nil, r(4, 7)},
		{"Hall interval beside an excepted value", []signed.Set{r(0, 2), r(1, 2), r(1, 2)}, r(0, 0), r(0, 0)},
		{"no Hall interval over an excepted value", []signed.Set{r(0, 2), r(0, 1), r(0, 1)}, r(0, 0), r(0, 2)},
	} {
		e := cdcl.New(0, 0)
		args := newVars(e, c.args...)
		postAllDifferent(e, args, c.except)
		if !e.Propagate() || !slices.Equal(e.AppendDomain(nil, args[0]), c.want) {
			t.Errorf("%s: domain %v, want %v", c.rule, e.AppendDomain(nil, args[0]), c.want)
		}
	}
}

func TestAllDifferentRefutes(t *testing.T) {
	e := cdcl.New(0, 0)
	postAllDifferent(e, newVars(e, slices.Repeat([]signed.Set{signed.Range(1, 39)}, 40)...), nil)
	wantRefuted(t, e)

	e = cdcl.New(0, 0)
	x := e.NewVar(-cdcl.Infinity, cdcl.Infinity).View()
	postAllDifferent(e, []cdcl.View{x, x}, nil)
	wantRefuted(t, e)
}

func TestCircuitTrials(t *testing.T) {
	runTrials(t, func(t *trial) {
		n := int(t.between(5, 9))
		mayLoop := t.oneIn(2)
		tour := t.rand.Perm(n)
		next := make([]cdcl.View, n)
		for k, i := range tour {
			// Most arcs stay within one half of the tour, so that little joins the halves.
			successors := []int64{int64(tour[(k+1)%n])}
			for m, j := range tour {
				if i == j && !t.oneIn(5) || 2*k/n == 2*m/n && !t.oneIn(3) || t.oneIn(4) {
					successors = append(successors, int64(j))
				}
			}
			next[i] = t.view(signed.Values(successors...))
		}
		postCircuit(t.Engine, next, mayLoop)
		t.possible = func(p partial) bool {
			var entered [16]bool
			fixed := &signed.Circuit{Partial: mayLoop}
			for _, v := range next {
				if p.has(v) {
					if entered[p.value(v)] {
						return false
					}
					entered[p.value(v)] = true
					fixed.Next = append(fixed.Next, signed.Constant(p.value(v)))
				}
			}
			return len(fixed.Next) < n || fixed.Holds(signed.Assignment{0})
		}
	})
}

func postGraph(successors [][]int64, mayLoop bool) (*cdcl.Engine, []cdcl.View) {
	e := cdcl.New(0, 0)
	var next []cdcl.View
	for _, values := range successors {
		next = append(next, e.NewVarIn(signed.Values(values...)).View())
	}
	postCircuit(e, next, mayLoop)
	return e, next
}

func TestCircuitRules(t *testing.T) {
	for _, c := range []struct {
		rule       string
		successors [][]int64
		mayLoop    bool
		from, to   int64 // the arc to be removed
	}{
		{"path", [][]int64{{1}, {2}, {0, 3, 4}, {0, 4}, {0, 3}}, false, 2, 0},
		{"path with a node left to visit", [][]int64{{1}, {0, 2, 3}, {0, 3}, {0, 2, 3}}, true, 1, 0},
		{"closed cycle", [][]int64{{1}, {0}, {2, 3}, {2, 3}}, true, 2, 3},
		{"unreachable", [][]int64{{1, 2}, {0, 1, 2}, {0, 1, 2}, {3, 4}, {3, 4}}, true, 3, 4},
		{"dominated", [][]int64{{1, 2}, {0, 2, 3}, {0, 1, 3}, {4, 5}, {0, 1, 3, 5}, {1, 2, 3, 4}}, false, 4, 3},
		{"required gate", [][]int64{{1, 2}, {0, 1, 2, 3}, {0, 1, 2, 3}, {3, 4, 5}, {0, 1, 3, 5}, {1, 2, 3, 4, 5}}, true, 3, 3},
		{"skipped component", [][]int64{{2, 3, 4, 5}, {0, 6, 7}, {3, 4, 5, 1}, {2, 4, 5}, {5, 1, 6}, {4, 6, 7}, {0, 1, 7}, {0, 1, 6}}, false, 2, 1},
	} {
		t.Run(c.rule, func(t *testing.T) {
			e, next := postGraph(c.successors, c.mayLoop)
			wantImplied(t, e, e.Equal(next[c.from], c.to).Not())
		})
	}
}

func TestCircuitRefutesDisconnectedGraph(t *testing.T) {
	e, _ := postGraph([][]int64{{1, 2, 3}, {0, 2, 4}, {0, 1}, {4, 5}, {3, 5}, {3, 4}}, false)
	wantRefuted(t, e)
}
