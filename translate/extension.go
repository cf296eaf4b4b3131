package translate

import (
	"cmp"
	"slices"
	"sort"

	"regsat/flatzinc"
	"regsat/internal/arith"
	"regsat/solver/signed"
)

// The constraints here list their solutions in some way, and become diagrams.

func init() {
	register([]rule{
		{relation: "regsat_table", narrow: narrowTable, post: postTable},
		{relation: "regsat_regular", narrow: narrowRegular, post: postRegular},
		{relation: "regsat_cost_regular", narrow: narrowRegular, post: postCostRegular},
		{relation: "regsat_regular_nfa", narrow: narrowRegular, post: postNFA},
		{relation: "regsat_mdd", post: postMDD},
	})
}

// liveRows returns the rows of a table that the domains of xs allow.
func (t *translator) liveRows(xs []signed.View, table flatzinc.Expr) [][]int64 {
	var rows [][]int64
	for row := range slices.Chunk(constants(table), len(xs)) {
		if slices.EqualFunc(xs, row, t.canBe) {
			rows = append(rows, row)
		}
	}
	return rows
}

// narrowTable keeps each variable to the values in its column.
func narrowTable(t *translator, args flatzinc.Array, _ bool) bool {
	xs := t.findAll(args.At(0))
	rows := t.liveRows(xs, args.At(1))
	column := make([]int64, len(rows))
	for i, x := range xs {
		for r, row := range rows {
			column[r] = row[i]
		}
		t.classes.Restrict(x, signed.Values(column...))
	}
	return len(xs) == 1
}

func postTable(t *translator, args flatzinc.Array, _ control) {
	xs := t.findAll(args.At(0))
	rows := t.liveRows(xs, args.At(1))
	slices.SortFunc(rows, slices.Compare)
	if !t.postCover(xs, rows) {
		t.postAutomaton(trie(rows), xs)
	}
}

// trie returns the automaton of some sorted rows. The state after a prefix is
// the first row that has it.
func trie(rows [][]int64) automaton {
	shared := make([]int, len(rows)) // the length of the prefix in common with the row before
	for r := 1; r < len(rows); r++ {
		for shared[r] < len(rows[r]) && rows[r][shared[r]] == rows[r-1][shared[r]] {
			shared[r]++
		}
	}
	moves := func(layer int, first int64, move func(value, next int64)) {
		for r := first; r < int64(len(rows)) && (r == first || shared[r] >= layer); r++ {
			if r == first || shared[r] == layer {
				move(rows[r][layer], r)
			}
		}
	}
	return automaton{0, moves, anyState}
}

func narrowRegular(t *translator, args flatzinc.Array, _ bool) bool {
	t.restrictAll(args.At(0), indices(args.At(1).Int(), int(args.At(2).Int())))
	return false
}

// A recogniser is the automaton in the arguments of regular, with its input.
type recogniser struct {
	xs             []signed.View // over the classes
	first, symbols int64
	targets        flatzinc.Array // by transition
	start          int64
	accepting      flatzinc.Set
}

func (t *translator) readRecogniser(args flatzinc.Array) recogniser {
	return recogniser{t.findAll(args.At(0)), args.At(1).Int(), args.At(2).Int(), args.At(3).Array(), args.At(4).Int(), args.At(5).Set()}
}

// transitions calls take on those that variable i can make from a state.
func (r *recogniser) transitions(t *translator, i int, state int64, take func(value, transition int64)) {
	for value := range t.values(r.xs[i]) {
		if transition := r.transition(state, value); r.target(transition) != 0 {
			take(value, transition)
		}
	}
}

func (r *recogniser) transition(state, value int64) int64 {
	return (state-1)*r.symbols + (value - r.first)
}

func (r *recogniser) target(transition int64) int64 { return r.targets.At(int(transition)).Int() }

func postRegular(t *translator, args flatzinc.Array, _ control) {
	r := t.readRecogniser(args)
	moves := func(layer int, state int64, move func(value, next int64)) {
		r.transitions(t, layer, state, func(value, transition int64) { move(value, r.target(transition)) })
	}
	t.postAutomaton(automaton{r.start, moves, r.accepting.Contains}, r.xs)
}

// postNFA unrolls the automaton as it is. A path of the diagram is then one of the runs on a word.
func postNFA(t *translator, args flatzinc.Array, _ control) {
	r := t.readRecogniser(args)
	moves := func(layer int, state int64, move func(value, next int64)) {
		for value := range t.values(r.xs[layer]) {
			for _, targets := range r.targets.At(int(r.transition(state, value))).Set() {
				for next := targets.Min; next <= targets.Max; next++ {
					move(value, next)
				}
			}
		}
	}
	t.postAutomaton(automaton{r.start, moves, r.accepting.Contains}, r.xs)
}

// postCostRegular follows the layer of each symbol with one for its cost, and
// sums the costs. The state between the two layers is the transition.
func postCostRegular(t *translator, args flatzinc.Array, _ control) {
	r := t.readRecogniser(args)
	prices := args.At(6).Array()
	moves := func(layer int, state int64, move func(value, next int64)) {
		if layer%2 == 0 {
			r.transitions(t, layer/2, state, move)
		} else {
			move(prices.At(int(state)).Int(), r.target(state))
		}
	}
	d, ok := automaton{r.start, moves, r.accepting.Contains}.unroll(2 * len(r.xs))
	if !ok {
		t.f.AddClause()
		return
	}
	costs := make([]signed.Var, len(r.xs))
	total := eq.start(&t.lowered)
	for i, x := range r.xs {
		t.confine(x, d.values(2*i))
		costs[i] = t.f.NewVar(signed.Values(d.values(2*i + 1)...))
		total.add(1, costs[i].View())
	}
	total.add(-1, t.view(args.At(7)))
	t.postLowered(total, always)
	t.postDiagram(d, func(layer int, value int64) signed.Lit {
		if layer%2 == 0 {
			return t.lower(r.xs[layer/2].Equal(value))
		}
		return costs[layer/2].Equal(value)
	})
}

// maxLabelledValues is the largest domain that an MDD reads value by value.
// A wider one is read in intervals, within which no label starts or ends.
const maxLabelledValues = 256

// postMDD unrolls the graph over pieces of the domains. The value of an arc is
// the position of its piece.
func postMDD(t *translator, args flatzinc.Array, _ control) {
	xs := t.findAll(args.At(0))
	labels := args.At(2).Array()
	targets := args.At(3).Array()
	leaving := map[int64][]int{}
	for e, from := range args.At(1).Array().All() {
		leaving[from.Int()] = append(leaving[from.Int()], e)
	}
	pieces := make([][]signed.Interval, len(xs))
	cuts := cutPoints(labels)
	for i, x := range xs {
		pieces[i] = t.pieces(x, cuts)
	}
	moves := func(layer int, state int64, move func(value, next int64)) {
		pieces := pieces[layer]
		for _, e := range leaving[state] {
			for _, r := range labels.At(e).Set() {
				k := sort.Search(len(pieces), func(k int) bool { return pieces[k].Min >= r.Min })
				for ; k < len(pieces) && pieces[k].Max <= r.Max; k++ {
					move(int64(k), targets.At(e).Int())
				}
			}
		}
	}
	const root, terminal = 1, 0
	d, ok := automaton{root, moves, func(state int64) bool { return state == terminal }}.unroll(len(xs))
	if !ok {
		t.f.AddClause()
		return
	}
	inside := make([][]signed.Lit, len(xs))
	for i, x := range xs {
		used := signed.Values(d.values(i)...)
		inside[i] = make([]signed.Lit, len(pieces[i]))
		for k, piece := range pieces[i] {
			if below, above := t.avoid(x, piece); used.Contains(int64(k)) {
				inside[i][k] = t.both(t.lower(below).Not(), t.lower(above).Not())
			} else {
				t.imply(signed.True(), t.lower(below), t.lower(above))
			}
		}
	}
	t.postDiagram(d, func(layer int, piece int64) signed.Lit { return inside[layer][piece] })
}

// cutPoints returns, in ascending order, each value v such that some label has just
// one of v and v + 1. The list ends with infinity.
func cutPoints(labels flatzinc.Array) []int64 {
	cuts := []int64{signed.Infinity}
	for _, label := range labels.All() {
		for _, r := range label.Set() {
			cuts = append(cuts, r.Max)
			if r.Min != -signed.Infinity {
				cuts = append(cuts, r.Min-1)
			}
		}
	}
	slices.Sort(cuts)
	return slices.Compact(cuts)
}

// pieces divides the domain of x into intervals that cross no cut.
func (t *translator) pieces(x signed.View, cuts []int64) (pieces []signed.Interval) {
	if t.size(x) <= maxLabelledValues {
		cuts = slices.Collect(t.values(x))
	}
	from := int64(-signed.Infinity)
	for _, cut := range cuts {
		if piece, ok := t.classes.Clip(x, signed.Interval{Min: from, Max: cut}); ok {
			pieces = append(pieces, piece)
		}
		from = cut + 1
	}
	return pieces
}

// An equation annotated with domain mostly computes a position in a matrix. It
// becomes a diagram of partial sums, within these limits on the combinations of
// values of all its variables but the widest.
const (
	maxCombinations    = 1 << 14 // of one equation
	maxAllCombinations = 1 << 20 // of a model

	// maxFactor bounds coefficients and values, so that partial sums fit 62 bits.
	maxFactor = 1 << 28
)

// equation returns the rule for int_lin_eq.
func equation(relation string) rule {
	r := compare(relation, weighted, eq)
	onBounds := r.post
	r.post = func(t *translator, args flatzinc.Array, when control) {
		if when != always || !t.model.Constraint(int(t.origin)).WantsDomain() ||
			!t.tabulateEquation(comparison{weighted, eq}.read(t, args)) {
			onBounds(t, args, when)
		}
	}
	return r
}

// tabulateEquation posts s, over the classes, as a diagram if it is small
// enough, and reports whether it was.
func (t *translator) tabulateEquation(s *sum) bool {
	if len(s.terms) < 2 || len(s.spill) > 0 {
		return false
	}
	terms := slices.SortedStableFunc(slices.Values(s.terms), func(a, b signed.Term) int {
		return cmp.Compare(t.size(a.Var.View()), t.size(b.Var.View()))
	})
	last := len(terms) - 1
	combinations := int64(1)
	xs := make([]signed.View, len(terms))
	for i, term := range terms {
		xs[i] = term.Var.View()
		if i == last {
			break
		}
		b := t.classes.Bounds(xs[i])
		if max(arith.Abs(term.Coef), -b.Min, b.Max) > maxFactor {
			return false
		}
		combinations *= t.size(xs[i])
		if combinations > min(maxCombinations, maxAllCombinations-t.combinations) {
			return false
		}
	}
	t.combinations += combinations

	// A state is what the remaining terms must sum to.
	moves := func(layer int, rest int64, move func(value, next int64)) {
		coef := terms[layer].Coef
		if layer < last {
			for value := range t.values(xs[layer]) {
				move(value, rest-coef*value)
			}
		} else if value := rest / coef; rest%coef == 0 && arith.InRange(value) && t.canBe(xs[last], value) {
			move(value, 0)
		}
	}
	t.postAutomaton(automaton{s.bound, moves, anyState}, xs)
	return true
}
