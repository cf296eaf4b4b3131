package translate

import (
	"regsat/flatzinc"
	"regsat/internal/operand"
	"regsat/solver/signed"
)

func init() {
	register([]rule{
		{relation: "regsat_lex_less", post: postLex(lt)},
		{relation: "regsat_lex_lesseq", post: postLex(le)},
		{relation: "regsat_value_precede_chain", post: postValueChain},
		{relation: "regsat_seq_precede_chain", narrow: narrowNumberChain, post: postNumberChain},
	})
}

// noteBreaker tells local search of the constraint that is being posted. The views of b are over the
// classes. It passes over one with a defined Boolean, whose view would add to the formula.
func (t *translator) noteBreaker(b operand.Breaker) {
	b.Origin = signed.Origin(t.scaling.Origin(int(t.origin)))
	b, ok := b.Mapped(func(v signed.View) (signed.View, bool) {
		if t.roots[v.Var].isDefined() {
			return v, false
		}
		return t.lowerView(v), true
	})
	if ok {
		operand.AddBreakers(t.f, b)
	}
}

// postLex has one variable for the position of the first difference. Its regular
// literals take the place of the chain of Booleans in the usual decomposition, and
// need no clauses to keep them in order.
func postLex(c comparator) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		xs, ys := t.findAll(args.At(0)), t.findAll(args.At(1))
		n := int64(min(len(xs), len(ys)))
		last := n - 1
		if int64(len(xs)-len(ys)) <= c.bound {
			last = n // the lengths settle a tie
		}
		t.noteBreaker(operand.Breaker{Vector: xs[:n], Greater: ys[:n]})
		differ := t.f.NewVar(signed.Range(0, last))
		for i := range n {
			t.postComparison(le.between(t, xs[i], ys[i]), onlyIf(differ.AtLeast(i)))
			t.postComparison(lt.between(t, xs[i], ys[i]), onlyIf(differ.Equal(i)))
			if i < last {
				t.postComparison(ge.between(t, xs[i], ys[i]), onlyIf(differ.AtLeast(i+1)))
			}
		}
	}
}

func postValueChain(t *translator, args flatzinc.Array, _ control) {
	values, xs := constants(args.At(0)), t.findAll(args.At(1))
	t.noteBreaker(operand.Breaker{Vector: xs, Chain: values})
	t.postChain(values, xs)
}

// postChain posts that the first occurrences of values in xs, which are views
// over the classes, come in order. Each prefix of xs gets a variable for how
// many of the values it has.
func (t *translator) postChain(values []int64, xs []signed.View) {
	if len(values) < 2 {
		return
	}
	consecutive := true
	for k, value := range values {
		consecutive = consecutive && value == values[0]+int64(k)
	}
	// The last value need not precede any other, so it is not counted.
	final := len(values) - 1
	var before signed.Var // the count for the variables before x
	reach := 0            // its greatest value
	had := func(k int) signed.Lit {
		switch {
		case k == 0:
			return signed.True()
		case k > reach:
			return signed.False()
		}
		return before.AtLeast(int64(k))
	}
	for i, x := range xs {
		// If the remaining values of the chain are all those up to the end of the domain, a
		// bound literal can replace the equality literal, and it propagates earlier.
		reaches := x.Equal
		if consecutive && t.classes.Bounds(x).Max <= values[final] {
			reaches = x.AtLeast
		}
		for k := 1; k <= final; k++ {
			t.imply(t.lower(reaches(values[k])), had(k))
		}

		next := reach
		if reach < final && t.canBe(x, values[reach]) {
			next++
		}
		if next == 0 || i == len(xs)-1 {
			continue
		}
		after := t.f.NewVar(signed.Range(0, int64(next)))
		for k := 1; k <= next; k++ {
			has := after.AtLeast(int64(k))
			t.imply(had(k), has)
			t.imply(t.lower(reaches(values[k-1])), has)
			t.imply(has, had(k-1))
			t.imply(has, had(k), t.lower(x.Equal(values[k-1])))
		}
		before, reach = after, next
	}
}

// narrowNumberChain limits each variable to one more than the greatest number that
// can occur before it.
func narrowNumberChain(t *translator, args flatzinc.Array, _ bool) bool {
	var highest int64
	for _, e := range args.At(0).Array().All() {
		t.classes.Assert(t.find(e).AtMost(highest + 1))
		highest = max(highest, t.classes.Bounds(t.find(e)).Max)
	}
	return false
}

// maxChainPairs is the most pairs of a variable and a number for which
// seq_precede_chain becomes clauses. Beyond it running maxima serve.
const maxChainPairs = 1 << 16

func postNumberChain(t *translator, args flatzinc.Array, _ control) {
	xs := t.findAll(args.At(0))
	var numbers []int64
	for _, x := range xs {
		for int64(len(numbers)) < t.classes.Bounds(x).Max {
			numbers = append(numbers, int64(len(numbers)+1))
		}
	}
	t.noteBreaker(operand.Breaker{Vector: xs, Chain: numbers})
	if len(xs)*len(numbers) <= maxChainPairs {
		t.postChain(numbers, xs)
		return
	}
	before := signed.Constant(0)
	for _, x := range t.views(args.At(0)) {
		after := t.f.NewVar(signed.Range(0, int64(len(numbers)))).View()
		t.addExtreme(greatest, after, before, x)
		s := le.start(&t.lowered)
		s.add(1, after)
		s.add(-1, before.Plus(1))
		t.postLowered(s, always)
		before = after
	}
}
