package resolution

import (
	"cmp"
	"slices"

	"regsat/solver/internal/classic/clausal"
)

// A clause is a disjunction, with the inference that has derived it.
type clause struct {
	// lits ascend by variable. A variable may have several, but the sign of none
	// lies within that of another.
	lits []clausal.Lit

	rule     string    // "" if it is given
	premises []*clause // kept only if a refutation is wanted
	source   int       // the number of the given clause, or noSource
	subsumed bool
}

const noSource = -1

// last returns the greatest variable of a clause that is not empty.
func (c *clause) last() clausal.Var { return c.lits[len(c.lits)-1].Var }

// cut returns the literals before the last variable, and those on it.
func (c *clause) cut() (side, top []clausal.Lit) {
	i := len(c.lits)
	for i > 0 && c.lits[i-1].Var == c.last() {
		i--
	}
	return c.lits[:i], c.lits[i:]
}

func (c *clause) has(l clausal.Lit) bool {
	return slices.ContainsFunc(c.lits, func(k clausal.Lit) bool { return same(k, l) })
}

// appendExcept appends the literals of c other than l.
func (c *clause) appendExcept(lits []clausal.Lit, l clausal.Lit) []clausal.Lit {
	for _, k := range c.lits {
		if !same(k, l) {
			lits = append(lits, k)
		}
	}
	return lits
}

// subsumes reports whether each literal of c implies one of d.
func (c *clause) subsumes(d *clause) bool {
	rest := d.lits
	for _, l := range c.lits {
		for len(rest) > 0 && rest[0].Var < l.Var {
			rest = rest[1:]
		}
		i := 0
		for i < len(rest) && rest[i].Var == l.Var && !within(l.Sign, rest[i].Sign) {
			i++
		}
		if i == len(rest) || rest[i].Var != l.Var {
			return false
		}
	}
	return true
}

// normalise puts literals in the form of a clause. With merge, it leaves one for each variable.
func normalise(lits []clausal.Lit, merge bool) []clausal.Lit {
	slices.SortStableFunc(lits, func(k, l clausal.Lit) int { return cmp.Compare(k.Var, l.Var) })
	kept := make([]clausal.Lit, 0, len(lits))
	start := 0 // in kept, of the literals on the current variable
	for _, l := range lits {
		if start < len(kept) && kept[start].Var != l.Var {
			start = len(kept)
		}
		switch others := kept[start:]; {
		case merge && len(others) > 0:
			others[0].Sign = unite(others[0].Sign, l.Sign)
		case !slices.ContainsFunc(others, func(k clausal.Lit) bool { return within(l.Sign, k.Sign) }):
			others = slices.DeleteFunc(others, func(k clausal.Lit) bool { return within(k.Sign, l.Sign) })
			kept = append(kept[:start+len(others)], l)
		}
	}
	return kept
}

func same(k, l clausal.Lit) bool { return k.Var == l.Var && slices.Equal(k.Sign, l.Sign) }

// within reports whether t has all the values of s.
func within(s, t []clausal.Span) bool {
	for _, span := range s {
		for len(t) > 0 && t[0].Hi < span.Lo {
			t = t[1:]
		}
		if len(t) == 0 || t[0].Lo > span.Lo || t[0].Hi < span.Hi {
			return false
		}
	}
	return true
}

func intersect(s, t []clausal.Span) (both []clausal.Span) {
	for len(s) > 0 && len(t) > 0 {
		if common := (clausal.Span{Lo: max(s[0].Lo, t[0].Lo), Hi: min(s[0].Hi, t[0].Hi)}); common.Lo <= common.Hi {
			both = append(both, common)
		}
		if s[0].Hi > t[0].Hi {
			s, t = t, s
		}
		s = s[1:]
	}
	return both
}

func unite(s, t []clausal.Span) (either []clausal.Span) {
	for len(s)+len(t) > 0 {
		if len(s) == 0 || len(t) > 0 && t[0].Lo < s[0].Lo {
			s, t = t, s
		}
		if n := len(either); n > 0 && s[0].Lo <= either[n-1].Hi+1 {
			either[n-1].Hi = max(either[n-1].Hi, s[0].Hi)
		} else {
			either = append(either, s[0])
		}
		s = s[1:]
	}
	return either
}
