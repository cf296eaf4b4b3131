// Package plain writes relations as clauses and linear constraints, each by its
// definition. The restatement and the checker's decompositions are made with it,
// so it is trusted.
//
// Proofs name variables and constraints by the numbers that they get here. So
// any change to what a method adds, or to the order, needs a new version of the
// proof format, and the old one must be kept.
package plain

import "regsat/solver/signed"

// A Builder adds to a formula.
type Builder struct {
	*signed.Formula
	constants map[int64]signed.Var
}

// NewBuilder returns a builder that adds to f.
func NewBuilder(f *signed.Formula) *Builder { return &Builder{f, map[int64]signed.Var{}} }

// A Control is a literal that implies a relation, and one that implies its negation.
type Control struct{ Holds, Fails signed.Lit }

// OnlyIf returns the control of a relation that l implies.
func OnlyIf(l signed.Lit) Control { return Control{l, signed.False()} }

// ExactlyIf returns the control of a relation that is equivalent to l.
func ExactlyIf(l signed.Lit) Control { return Control{l, l.Not()} }

// Negated returns the control of the opposite relation.
func (c Control) Negated() Control { return Control{c.Fails, c.Holds} }

// Always is the control of a relation that must hold.
var Always = OnlyIf(signed.True())

// Imply adds the clause that cond implies one of lits.
func (b *Builder) Imply(cond signed.Lit, lits ...signed.Lit) {
	switch cond {
	case signed.False():
	case signed.True():
		b.AddClause(lits...)
	default:
		b.AddClause(append([]signed.Lit{cond.Not()}, lits...)...)
	}
}

// Or states the relation that one of lits holds.
func (b *Builder) Or(when Control, lits ...signed.Lit) {
	b.Imply(when.Holds, lits...)
	for _, l := range lits {
		b.Imply(when.Fails, l.Not())
	}
}

// And states the relation that all of lits hold.
func (b *Builder) And(when Control, lits ...signed.Lit) { b.Or(when.Negated(), Negations(lits)...) }

// Negations returns the complement of each literal.
func Negations(lits []signed.Lit) []signed.Lit {
	out := make([]signed.Lit, len(lits))
	for i, l := range lits {
		out[i] = l.Not()
	}
	return out
}

// Xor states the relation that an odd number of lits hold.
func (b *Builder) Xor(when Control, lits ...signed.Lit) {
	odd := when.Holds
	if when != ExactlyIf(odd) {
		odd = b.NewBool()
		b.Or(when, odd)
	}
	b.Add(&signed.Xor{Lits: append(lits, odd.Not())})
}

// A Sum is a list of terms. Its constants are terms on fixed variables, so that
// restating needs no arithmetic, and cannot overflow.
type Sum []signed.Term

// Plus returns s with coef × v added.
func (b *Builder) Plus(s Sum, coef int64, v signed.View) Sum {
	if v.Offset != 0 {
		x, ok := b.constants[v.Offset]
		if !ok {
			x = b.NewVar(signed.Values(v.Offset))
			b.constants[v.Offset] = x
		}
		s = append(s, signed.Term{Coef: coef, Var: x})
	}
	if v.Negated {
		coef = -coef
	}
	if v.Var != signed.Zero {
		s = append(s, signed.Term{Coef: coef, Var: v.Var})
	}
	return s
}

// A Comparison is what a relation says of the difference of its two sides.
// Like a literal it has a complement; its variable is not used.
type Comparison = signed.Lit

// The comparisons.
var (
	Eq = signed.Zero.Equal(0)
	Ne = signed.Zero.NotEqual(0)
	Le = signed.Zero.AtMost(0)
	Lt = signed.Zero.AtMost(-1)
	Ge = signed.Zero.AtLeast(0)
	Gt = signed.Zero.AtLeast(1)
)

// Linear states the relation between s and v.
func (b *Builder) Linear(when Control, s Sum, c Comparison, v signed.View) {
	s = b.Plus(s, -1, v)
	if when.Holds != signed.False() {
		b.Add(&signed.Linear{If: when.Holds, Terms: s, Op: c.Op, Bound: c.Value})
	}
	if when.Fails != signed.False() {
		b.Add(&signed.Linear{If: when.Fails, Terms: s, Op: c.Not().Op, Bound: c.Not().Value})
	}
}

// Compare states the relation between x and y, each a constant or a plain variable.
func (b *Builder) Compare(when Control, x signed.View, c Comparison, y signed.View) {
	mirrored := [...]signed.Op{signed.AtLeast: signed.AtMost, signed.AtMost: signed.AtLeast, signed.Equal: signed.Equal, signed.NotEqual: signed.NotEqual}
	switch {
	case x.Var != signed.Zero && y.Var == signed.Zero:
		b.Or(when, signed.Lit{Var: x.Var, Op: c.Op, Value: y.Offset + c.Value})
	case x.Var == signed.Zero && y.Var != signed.Zero:
		b.Or(when, signed.Lit{Var: y.Var, Op: mirrored[c.Op], Value: x.Offset - c.Value})
	default:
		b.Linear(when, b.Plus(nil, 1, x), c, y)
	}
}

// A Span is the extent of a task in time, or of a box on one axis.
type Span struct{ Start, Length signed.View }

// Apart states that one of excuses holds, or that on some axis one of two spans
// ends before the other starts.
func (b *Builder) Apart(excuses []signed.Lit, axes ...[2]Span) {
	before := func(cond signed.Lit, first, second Span) {
		b.Linear(OnlyIf(cond), b.Plus(b.Plus(nil, 1, first.Start), 1, first.Length), Le, second.Start)
	}
	if len(excuses) == 0 && len(axes) == 1 {
		order := b.NewBool()
		before(order, axes[0][0], axes[0][1])
		before(order.Not(), axes[0][1], axes[0][0])
		return
	}
	for _, pair := range axes {
		for i := range pair {
			order := b.NewBool()
			before(order, pair[i], pair[1-i])
			excuses = append(excuses, order)
		}
	}
	b.AddClause(excuses...)
}

// Possible returns the literals that the domains do not exclude.
func (b *Builder) Possible(lits ...signed.Lit) (open []signed.Lit) {
	for _, l := range lits {
		if len(b.Domain(l.Var).Intersect(l.Sign().Values)) > 0 {
			open = append(open, l)
		}
	}
	return open
}

// Confine states that if cond holds, v has one of the given values.
func (b *Builder) Confine(cond signed.Lit, v signed.View, values signed.Set) {
	if values.Size() == 1 {
		b.Imply(cond, v.Equal(values[0].Min))
		return
	}
	for _, gap := range values.Complement() {
		var sides []signed.Lit
		if gap.Min != -signed.Infinity {
			sides = append(sides, v.AtMost(gap.Min-1))
		}
		if gap.Max != signed.Infinity {
			sides = append(sides, v.AtLeast(gap.Max+1))
		}
		if gap.Min == gap.Max {
			sides = []signed.Lit{v.NotEqual(gap.Min)}
		}
		b.Imply(cond, sides...)
	}
}
