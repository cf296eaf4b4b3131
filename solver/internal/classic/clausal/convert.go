package clausal

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"regsat/internal/operand"
	"regsat/internal/truth"
	"regsat/solver/signed"
)

// MaxSize is the most values that a variable can have.
const MaxSize = math.MaxInt32

// A DomainError reports a variable that has more than MaxSize values.
type DomainError struct {
	Var       signed.Var
	Origin    signed.Origin // of the first clause that mentions Var, if any
	Unbounded bool
}

func (e *DomainError) Error() string {
	if e.Unbounded {
		return "a variable is unbounded, but clauses need finite domains"
	}
	return fmt.Sprintf("a variable has more values than the limit of %d", MaxSize)
}

// A Conversion is a signed formula with its integers replaced by their ranks.
// It has no clause that the domains alone satisfy.
type Conversion struct {
	Formula
	Origins []signed.Origin // by clause

	domains []domain
}

// Convert converts a formula of clauses and [signed.AnyOf], and ignores its
// goal. Its cost does not depend on the width of the domains.
func Convert(ctx context.Context, f *signed.Formula) (*Conversion, error) {
	c := &Conversion{domains: make([]domain, f.NumVars())}
	for constraint := range f.Constraints() {
		if _, ok := constraint.(*signed.AnyOf); !ok {
			kind := strings.TrimPrefix(fmt.Sprintf("%T", constraint), "*signed.")
			return nil, fmt.Errorf("the formula has a constraint of the kind %s, which must first be encoded as clauses", kind)
		}
	}
	c.Sizes = make([]Value, f.NumVars())
	for x := range signed.Var(f.NumVars()) {
		set := f.Domain(x)
		if set.Size() > MaxSize {
			unbounded := set[0].Min == -signed.Infinity || set[len(set)-1].Max == signed.Infinity
			return nil, &DomainError{x, firstMention(f, x), unbounded}
		}
		c.domains[x] = newDomain(set)
		c.Sizes[x] = c.domains[x].size
		if order := operand.OrderOf(f, x); order != nil {
			if c.Orders == nil {
				c.Orders = make([]*truth.Order, f.NumVars())
			}
			c.Orders[x] = order
		}
	}

	count := f.NumClauses() + f.NumConstraints()
	c.Clauses, c.Origins = make([]Clause, 0, count), make([]signed.Origin, 0, count)
	b := builder{sizes: c.Sizes}
	finish := func(origin signed.Origin) error {
		if clause, needed := b.finish(); needed {
			c.Clauses, c.Origins = append(c.Clauses, clause), append(c.Origins, origin)
		}
		return ctx.Err()
	}
	for lits, origin := range f.Clauses() {
		for _, l := range lits {
			c.addLit(&b, l)
		}
		if err := finish(origin); err != nil {
			return nil, err
		}
	}
	for constraint, origin := range f.Constraints() {
		for _, sign := range constraint.(*signed.AnyOf).Signs {
			for _, r := range sign.Values {
				c.addRange(&b, sign.Var, r.Min, r.Max)
			}
		}
		if err := finish(origin); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (c *Conversion) addLit(b *builder, l signed.Lit) {
	switch l.Op {
	case signed.AtLeast:
		c.addRange(b, l.Var, l.Value, signed.Infinity)
	case signed.AtMost:
		c.addRange(b, l.Var, -signed.Infinity, l.Value)
	case signed.Equal:
		c.addRange(b, l.Var, l.Value, l.Value)
	case signed.NotEqual:
		d := &c.domains[l.Var]
		b.add(Var(l.Var), Span{0, d.below(l.Value) - 1})
		b.add(Var(l.Var), Span{d.upTo(l.Value), d.size - 1})
	}
}

func (c *Conversion) addRange(b *builder, x signed.Var, lo, hi int64) {
	d := &c.domains[x]
	b.add(Var(x), Span{d.below(lo), d.upTo(hi) - 1})
}

func firstMention(f *signed.Formula, x signed.Var) signed.Origin {
	for lits, origin := range f.Clauses() {
		if slices.ContainsFunc(lits, func(l signed.Lit) bool { return l.Var == x }) {
			return origin
		}
	}
	for c, origin := range f.Constraints() {
		if slices.ContainsFunc(c.(*signed.AnyOf).Signs, func(s signed.Sign) bool { return s.Var == x }) {
			return origin
		}
	}
	return signed.NoOrigin
}

// Integer returns the integer that has rank v in the domain of x.
func (c *Conversion) Integer(x Var, v Value) int64 {
	d := &c.domains[x]
	if d.ranks == nil {
		return d.min + int64(v)
	}
	i := sort.Search(len(d.ranks), func(i int) bool { return d.ranks[i] > v }) - 1
	return d.set[i].Min + int64(v-d.ranks[i])
}

// Integers returns the integers that have the given ranks in the domain of x.
func (c *Conversion) Integers(x Var, sign []Span) signed.Set {
	var set signed.Set
	for _, s := range sign {
		set = append(set, signed.Interval{Min: c.Integer(x, s.Lo), Max: c.Integer(x, s.Hi)})
	}
	if d := &c.domains[x]; d.ranks != nil {
		return set.Intersect(d.set)
	}
	return set
}

// Assignment returns the integers that the ranks of m stand for.
func (c *Conversion) Assignment(m Model) signed.Assignment {
	a := make(signed.Assignment, len(m))
	for x, v := range m {
		a[x] = c.Integer(Var(x), v)
	}
	return a
}

// A domain ranks the integers of a set without listing them.
type domain struct {
	min, max int64
	size     Value
	set      signed.Set // nil unless it has holes
	ranks    []Value    // by interval of set: the rank of its least integer
}

func newDomain(set signed.Set) domain {
	d := domain{min: set[0].Min, max: set[len(set)-1].Max}
	for _, r := range set {
		if len(set) > 1 {
			d.set, d.ranks = set, append(d.ranks, d.size)
		}
		d.size += Value(r.Max - r.Min + 1)
	}
	return d
}

// below returns how many integers of the domain are less than k.
func (d *domain) below(k int64) Value {
	switch {
	case k <= d.min:
		return 0
	case k > d.max:
		return d.size
	case d.ranks == nil:
		return Value(k - d.min)
	}
	i := sort.Search(len(d.set), func(i int) bool { return d.set[i].Max >= k })
	return d.ranks[i] + Value(max(k, d.set[i].Min)-d.set[i].Min)
}

// upTo returns how many integers of the domain are at most k.
func (d *domain) upTo(k int64) Value { return d.below(min(k, d.max) + 1) }

// A builder makes clauses in normal form out of spans that come in any order.
// The clauses share their memory, which saves an allocation for each literal.
type builder struct {
	sizes  []Value
	pieces []piece // of the clause under way
	lits   slab[Lit]
	spans  slab[Span]
}

type piece struct {
	x Var
	Span
}

// add lets x satisfy the clause under way by a value in s, which may be empty.
func (b *builder) add(x Var, s Span) {
	if s.Lo <= s.Hi {
		b.pieces = append(b.pieces, piece{x, s})
	}
}

// finish returns the clause under way, or false if it always holds.
func (b *builder) finish() (Clause, bool) {
	slices.SortFunc(b.pieces, func(p, q piece) int { return cmp.Or(cmp.Compare(p.x, q.x), cmp.Compare(p.Lo, q.Lo)) })
	pieces, merged, vars := b.pieces, b.pieces[:0], 0
	b.pieces = merged
	for _, p := range pieces {
		switch last := len(merged) - 1; {
		case last < 0 || merged[last].x != p.x:
			merged, vars = append(merged, p), vars+1
		case merged[last].Hi+1 < p.Lo:
			merged = append(merged, p)
		default:
			merged[last].Hi = max(merged[last].Hi, p.Hi)
		}
		if merged[len(merged)-1].Span == (Span{0, b.sizes[p.x] - 1}) {
			return nil, false
		}
	}

	clause, spans, start := b.lits.take(vars)[:0], b.spans.take(len(merged)), 0
	for i, p := range merged {
		spans[i] = p.Span
		if end := i + 1; end == len(merged) || merged[end].x != p.x {
			clause, start = append(clause, Lit{p.x, spans[start:end:end]}), end
		}
	}
	return clause, true
}

// A slab hands out slices of blocks that grow, up to a point, with the demand.
type slab[T any] struct {
	free  []T
	block int
}

func (s *slab[T]) take(n int) []T {
	if n > len(s.free) {
		s.block = min(2*s.block+16, 1<<15)
		s.free = make([]T, max(n, s.block))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}
