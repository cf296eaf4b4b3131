package signed

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"regsat/internal/operand/bridge"
	"regsat/internal/truth"
)

// A truthSet is a set of named values with a partial order. A variable over it is
// an integer from 0 to top, and a sign is the set of the numbers of its values. So
// whatever takes signed clauses takes these, and need not know of the order.
type truthSet struct {
	name  string
	top   int64
	logic string // as it is declared, if it is built in

	// order is nil for the chain of the fractions k/top, which may be too long to list.
	order *truth.Order

	// The sets ↑v and ↓v of an order, which all literals share.
	up, down []Set
}

func newTruthSet(name string, order *truth.Order) *truthSet {
	t := &truthSet{name: name, top: int64(order.Size()) - 1, order: order}
	numbers := func(s truth.Subset) Set {
		var values []int64
		for v := range s.All() {
			values = append(values, int64(v))
		}
		return Values(values...)
	}
	for v := range order.Size() {
		t.up = append(t.up, numbers(order.Up(v)))
		t.down = append(t.down, numbers(order.Down(v)))
	}
	return t
}

func (t *truthSet) all() Set             { return Range(0, t.top) }
func (t *truthSet) complement(s Set) Set { return t.all().Intersect(s.Complement()) }
func (t *truthSet) isChain() bool        { return t.order == nil || t.order.Shape() == truth.Chain }

// atLeast returns ↑v.
func (t *truthSet) atLeast(v int64) Set {
	if t.order == nil {
		return Range(v, t.top)
	}
	return t.up[v]
}

// atMost returns ↓v.
func (t *truthSet) atMost(v int64) Set {
	if t.order == nil {
		return Range(0, v)
	}
	return t.down[v]
}

// covers returns the values that are directly above v.
func (t *truthSet) covers(v int64) (above []int64) {
	if t.order == nil {
		return slices.Collect(Range(v+1, min(v+1, t.top)).All())
	}
	for w := range t.order.Covers(truth.Value(v)) {
		above = append(above, int64(w))
	}
	return above
}

// numeral matches a whole number, a fraction or a decimal, of bounded length.
var numeral = regexp.MustCompile(`^(-?\d{1,40})(?:/(\d{1,40})|\.(\d{1,40}))?$`)

// value returns the value of the given name. A fraction has many: 1/2, 2/4 and 0.5.
func (t *truthSet) value(name string) (_ int64, ok bool) {
	if t.order != nil {
		v := t.order.Value(name)
		return int64(v), v != truth.None
	}
	parts := numeral.FindStringSubmatch(name)
	if parts == nil {
		return 0, false
	}
	if parts[2] == "" {
		parts[2] = "1" + strings.Repeat("0", len(parts[3]))
	}
	numerator, _ := new(big.Int).SetString(parts[1]+parts[3], 10)
	denominator, _ := new(big.Int).SetString(parts[2], 10)
	if denominator.Sign() == 0 || numerator.Sign() < 0 || numerator.Cmp(denominator) > 0 {
		return 0, false
	}
	v, rest := new(big.Int).QuoRem(numerator.Mul(numerator, big.NewInt(t.top)), denominator, new(big.Int))
	return v.Int64(), rest.Sign() == 0
}

// spell returns v as the .mvl format writes it.
func (t *truthSet) spell(v int64) string {
	if t.order == nil {
		return big.NewRat(v, t.top).RatString()
	}
	return spellValue(t.order.Name(truth.Value(v)))
}

func spellValue(name string) string {
	if name == "true" || name == "false" || numeral.MatchString(name) {
		return name
	}
	return Quote(name)
}

// spellSign returns what follows a variable in the literal that it is in s, which
// has some of the values but not all. It prefers a regular sign or the complement of one.
func (t *truthSet) spellSign(s Set) string {
	rest := t.complement(s)
	first := func(s Set) int64 { return s[0].Min }
	last := func(s Set) int64 { return s[len(s)-1].Max }
	switch {
	case slices.Equal(s, t.atLeast(first(s))):
		return ">= " + t.spell(first(s))
	case !t.isChain() && slices.Equal(rest, t.atLeast(first(rest))):
		return "not >= " + t.spell(first(rest))
	case slices.Equal(s, t.atMost(last(s))):
		return "<= " + t.spell(last(s))
	case s.Size() == 1:
		return "= " + t.spell(first(s))
	case slices.Equal(rest, t.atMost(last(rest))):
		return "not <= " + t.spell(last(rest))
	case rest.Size() == 1:
		return "!= " + t.spell(first(rest))
	}
	var items []string
	for _, r := range s {
		if t.order == nil && r.Min < r.Max {
			items = append(items, t.spell(r.Min)+".."+t.spell(r.Max))
			continue
		}
		for v := range (Set{r}).All() {
			items = append(items, t.spell(v))
		}
	}
	return "in {" + strings.Join(items, ", ") + "}"
}

// truthSetOf returns the set that x ranges over, or nil if x is a plain integer.
func (f *Formula) truthSetOf(x Var) *truthSet {
	if int(x) < len(f.truthSets) {
		return f.truthSets[x]
	}
	return nil
}

// setTruthSet makes x range over t. No later variable may have a set yet.
func (f *Formula) setTruthSet(x Var, t *truthSet) {
	f.truthSets = append(f.truthSets, make([]*truthSet, int(x)-len(f.truthSets))...)
	f.truthSets = append(f.truthSets, t)
	f.setDomain(x, t.all())
}

// Named reports whether x ranges over named truth values, as it may in a formula
// from [Read]. They are numbered from 0, each after all that are below it.
func (f *Formula) Named(x Var) bool { return f.truthSetOf(x) != nil }

// FormatValue returns a value of the domain of x as the .mvl format writes it: by
// its name, if it has one.
func (f *Formula) FormatValue(x Var, value int64) string {
	if t := f.truthSetOf(x); t != nil {
		return t.spell(value)
	}
	return strconv.FormatInt(value, 10)
}

func init() {
	bridge.Order = func(f *Formula, x Var) *truth.Order {
		if t := f.truthSetOf(x); t != nil && !t.isChain() && slices.Equal(f.Domain(x), t.all()) {
			return t.order
		}
		return nil
	}
}
