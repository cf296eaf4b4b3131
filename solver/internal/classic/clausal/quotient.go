package clausal

import (
	"context"
	"slices"
	"sort"
)

// A Quotient is a formula in which each value stands for a class of values of
// another formula, which no literal tells apart. So no variable has many more
// values than literals, however wide its domain was.
//
// These are the domains of Definitions 5 and 7 of Ansótegui and Manyà (2004). A
// variable whose signs are all monosigned keeps the values that they name, and
// one for all the rest; any other is cut wherever a sign begins or ends. The
// paper drops the other values. Keeping them as classes loses no solution, so
// enumeration and optimisation stay exact.
type Quotient struct {
	Formula // each clause is the image of the original one

	partitions []partition // by variable
}

// A partition divides the values of a variable into classes, which are ordered
// by their least members.
type partition struct {
	size   Value   // of the original domain
	starts []Value // by class: its least member; nil if each value is a class
	rest   Value   // the class of the values that no monosigned literal names, or noRest
}

const noRest Value = -1

// NewQuotient returns the quotient of f. The classes of the variables ordered are
// intervals, so that a bound on one is a bound on its classes. Partially ordered
// values are not merged, so they keep their order.
func NewQuotient(ctx context.Context, f *Formula, ordered ...Var) (*Quotient, error) {
	cuts := make([]cutter, len(f.Sizes))
	for _, x := range ordered {
		cuts[x].general = true
	}
	for _, c := range f.Clauses {
		for _, l := range c {
			cuts[l.Var].observe(l.Sign, f.Sizes[l.Var])
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	q := &Quotient{Formula{make([]Value, len(f.Sizes)), slices.Clone(f.Clauses), f.Orders}, make([]partition, len(f.Sizes))}
	for x, size := range f.Sizes {
		p := cuts[x].partition(size)
		if f.Order(Var(x)) != nil {
			p.starts = nil
		}
		q.partitions[x], q.Sizes[x] = p, size
		if p.starts != nil {
			q.Sizes[x] = Value(len(p.starts))
		}
	}

	b := builder{sizes: q.Sizes}
	for i, c := range f.Clauses {
		if !slices.ContainsFunc(c, func(l Lit) bool { return q.Sizes[l.Var] < f.Sizes[l.Var] }) {
			continue
		}
		for _, l := range c {
			q.addImage(&b, l)
		}
		q.Clauses[i], _ = b.finish()
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return q, nil
}

// addImage adds the classes that make up a sign: those whose least members it has.
func (q *Quotient) addImage(b *builder, l Lit) {
	for _, s := range l.Sign {
		if starts := q.partitions[l.Var].starts; starts != nil {
			first, _ := slices.BinarySearch(starts, s.Lo)
			end, _ := slices.BinarySearch(starts, s.Hi+1)
			s = Span{Value(first), Value(end - 1)}
		}
		b.add(l.Var, s)
	}
}

// Least returns the least member of a class of x.
func (q *Quotient) Least(x Var, class Value) Value {
	if starts := q.partitions[x].starts; starts != nil {
		return starts[class]
	}
	return class
}

// Members returns the original values in a class of x.
func (q *Quotient) Members(x Var, class Value) []Span {
	p := &q.partitions[x]
	if p.starts == nil || p.rest != noRest && class != p.rest {
		return []Span{{q.Least(x, class), q.Least(x, class)}}
	}
	upToNext := func(i, lo Value) Span {
		if int(i)+1 < len(p.starts) {
			return Span{lo, p.starts[i+1] - 1}
		}
		return Span{lo, p.size - 1}
	}
	members := []Span{upToNext(class, p.starts[class])}
	for i := class + 1; class == p.rest && int(i) < len(p.starts); i++ {
		if gap := upToNext(i, p.starts[i]+1); gap.Lo <= gap.Hi {
			members = append(members, gap)
		}
	}
	return members
}

// A cutter gathers what the signs of one variable tell apart.
type cutter struct {
	cuts    valueSet // the values at which a sign begins or has just ended
	named   valueSet // by monosigned signs
	general bool     // some sign is not monosigned
}

func (c *cutter) observe(sign []Span, size Value) {
	for _, s := range sign {
		if s.Lo > 0 {
			c.cuts.add(s.Lo)
		}
		if s.Hi+1 < size {
			c.cuts.add(s.Hi + 1)
		}
	}
	if v, _, ok := Monosign(sign, size); !ok {
		c.general = true
	} else if !c.general {
		c.named.add(v)
	}
}

func (c *cutter) partition(size Value) partition {
	p := partition{size: size, rest: noRest}
	if c.general {
		c.cuts.add(0)
		p.starts = c.cuts.sorted()
	} else {
		named := c.named.sorted()
		p.rest = Value(sort.Search(len(named), func(i int) bool { return named[i] > Value(i) }))
		p.starts = slices.Insert(named, int(p.rest), p.rest)
	}
	if len(p.starts) >= int(size) {
		p.starts = nil
	}
	return p
}

// A valueSet is a list that removes its duplicates when it is full, before it grows.
type valueSet []Value

func (s *valueSet) add(v Value) {
	if n := len(*s); n > 0 && (*s)[n-1] == v {
		return
	}
	if len(*s) == cap(*s) {
		distinct := s.sorted()
		*s = slices.Grow(distinct, len(distinct))
	}
	*s = append(*s, v)
}

func (s *valueSet) sorted() []Value {
	slices.Sort(*s)
	*s = slices.Compact(*s)
	return *s
}

// Monosign reports whether a sign over so many values is {v}, and so positive,
// or else the complement of {v}.
func Monosign(sign []Span, size Value) (v Value, positive, ok bool) {
	switch first, last := sign[0], sign[len(sign)-1]; {
	case len(sign) == 1 && first.Lo == first.Hi:
		return first.Lo, true, true
	case first == Span{1, size - 1}:
		return 0, false, true
	case first == Span{0, size - 2}:
		return size - 1, false, true
	case len(sign) == 2 && first.Lo == 0 && last == Span{first.Hi + 2, size - 1}:
		return first.Hi + 1, false, true
	}
	return 0, false, false
}

// AppendComplement appends the spans of the values, of so many, that are not in sign.
func AppendComplement(out, sign []Span, size Value) []Span {
	var next Value
	for _, s := range sign {
		if next < s.Lo {
			out = append(out, Span{next, s.Lo - 1})
		}
		next = s.Hi + 1
	}
	if next < size {
		out = append(out, Span{next, size - 1})
	}
	return out
}
