// Package occur indexes a signed formula by its distinct literals, for the
// engines that count true and false literals in clauses. Nothing in it grows
// with the number of truth values.
package occur

import (
	"cmp"
	"context"
	"slices"

	"regsat/solver/internal/classic/clausal"
)

// An Atom is the number of a distinct literal.
type Atom int32

// A Clause is the number of a clause.
type Clause int32

// A Cut is a threshold at which the truth of an atom changes: it differs between
// the values At-1 and At. A regular literal has exactly one.
type Cut struct {
	At    clausal.Value
	Atom  Atom
	Rises bool // the atom holds at At
}

// An Index holds the clauses as lists of atoms, and the ways back from a variable
// to its atoms and from an atom to its clauses. Only its methods modify it.
type Index struct {
	Sizes  []clausal.Value // by variable
	Atoms  [][]Atom        // by variable
	Cuts   [][]Cut         // by variable, in ascending order
	Lits   []clausal.Lit   // by atom
	Occurs [][]Clause      // by atom

	members []Atom // of all clauses, end to end
	starts  []int  // by clause, and one more: where it begins in members
	byHash  map[uint64]Atom
}

// Build indexes f. It returns nil if ctx is done first.
func Build(ctx context.Context, f *clausal.Formula) *Index {
	length := 0
	for _, c := range f.Clauses {
		length += len(c)
	}
	ix := &Index{
		Sizes:   f.Sizes,
		members: make([]Atom, 0, length),
		starts:  make([]int, 1, len(f.Clauses)+1),
		byHash:  map[uint64]Atom{},
	}
	for _, c := range f.Clauses {
		if ctx.Err() != nil {
			return nil
		}
		for _, l := range c {
			a, _ := ix.number(l)
			ix.members = append(ix.members, a)
		}
		ix.starts = append(ix.starts, len(ix.members))
	}
	ix.listAtoms()
	ix.listOccurrences()
	return ix
}

func (ix *Index) listAtoms() {
	atoms, cuts := make([]int, len(ix.Sizes)), make([]int, len(ix.Sizes))
	for a, l := range ix.Lits {
		atoms[l.Var]++
		ix.eachCut(Atom(a), func(Cut) { cuts[l.Var]++ })
	}
	ix.Atoms, ix.Cuts = carve[Atom](atoms), carve[Cut](cuts)
	for a, l := range ix.Lits {
		ix.Atoms[l.Var] = append(ix.Atoms[l.Var], Atom(a))
		ix.eachCut(Atom(a), func(c Cut) { ix.Cuts[l.Var] = append(ix.Cuts[l.Var], c) })
	}
	for _, cuts := range ix.Cuts {
		slices.SortFunc(cuts, func(c, d Cut) int {
			return cmp.Or(cmp.Compare(c.At, d.At), cmp.Compare(c.Atom, d.Atom))
		})
	}
}

func (ix *Index) listOccurrences() {
	counts := make([]int, len(ix.Lits))
	for _, a := range ix.members {
		counts[a]++
	}
	ix.Occurs = carve[Clause](counts)
	for c := range Clause(ix.Len()) {
		for _, a := range ix.Members(c) {
			ix.Occurs[a] = append(ix.Occurs[a], c)
		}
	}
}

// carve returns empty lists of the given capacities, side by side in one array.
func carve[T any](capacities []int) [][]T {
	total := 0
	for _, n := range capacities {
		total += n
	}
	lists, rest := make([][]T, len(capacities)), make([]T, total)
	for i, n := range capacities {
		lists[i], rest = rest[:0:n], rest[n:]
	}
	return lists
}

// number returns the atom of l, and whether it had to be made.
func (ix *Index) number(l clausal.Lit) (a Atom, made bool) {
	const mix = 0x9e3779b97f4a7c15
	h := uint64(l.Var) * mix
	for _, s := range l.Sign {
		h = (h ^ h>>29 + uint64(s.Lo)<<32 + uint64(s.Hi)) * mix
	}
	for ; ; h++ {
		a, taken := ix.byHash[h]
		if !taken {
			a = Atom(len(ix.Lits))
			ix.byHash[h] = a
			ix.Lits = append(ix.Lits, l)
			return a, true
		}
		if k := ix.Lits[a]; k.Var == l.Var && slices.Equal(k.Sign, l.Sign) {
			return a, false
		}
	}
}

func (ix *Index) eachCut(a Atom, visit func(Cut)) {
	l := ix.Lits[a]
	for _, s := range l.Sign {
		if s.Lo > 0 {
			visit(Cut{s.Lo, a, true})
		}
		if s.Hi+1 < ix.Sizes[l.Var] {
			visit(Cut{s.Hi + 1, a, false})
		}
	}
}

// Intern returns the atom of l, and whether it is new.
func (ix *Index) Intern(l clausal.Lit) (a Atom, made bool) {
	a, made = ix.number(l)
	if made {
		ix.Occurs = append(ix.Occurs, nil)
		ix.Atoms[l.Var] = append(ix.Atoms[l.Var], a)
		ix.eachCut(a, func(c Cut) {
			cuts := ix.Cuts[l.Var]
			ix.Cuts[l.Var] = slices.Insert(cuts, above(cuts, c.At), c)
		})
	}
	return a, made
}

// Append adds a clause, and returns its number.
func (ix *Index) Append(lits clausal.Clause) Clause {
	c := Clause(ix.Len())
	for _, l := range lits {
		a, _ := ix.Intern(l)
		ix.members = append(ix.members, a)
		ix.Occurs[a] = append(ix.Occurs[a], c)
	}
	ix.starts = append(ix.starts, len(ix.members))
	return c
}

// Len returns the number of clauses.
func (ix *Index) Len() int { return len(ix.starts) - 1 }

// Members returns the atoms of c.
func (ix *Index) Members(c Clause) []Atom { return ix.members[ix.starts[c]:ix.starts[c+1]] }

// Between returns the cuts that separate the value lo of x from the value hi,
// which is no less. An atom without one has the same truth from lo to hi.
func (ix *Index) Between(x clausal.Var, lo, hi clausal.Value) []Cut {
	cuts := ix.Cuts[x]
	if lo > 0 {
		cuts = cuts[above(cuts, lo):]
	}
	if hi+1 < ix.Sizes[x] {
		cuts = cuts[:above(cuts, hi)]
	}
	return cuts
}

// above returns the position of the first cut beyond v.
func above(cuts []Cut, v clausal.Value) int {
	lo, hi := 0, len(cuts)
	for lo < hi {
		if mid := (lo + hi) / 2; cuts[mid].At <= v {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// A Step is a run of values that no atom tells apart.
type Step struct {
	clausal.Span
	Level int64
}

// Profile divides the values of x within the given span into steps, which it
// appends to dst. The level of a step is the total weight of the atoms that hold
// there, less that of the first step.
func (ix *Index) Profile(dst []Step, x clausal.Var, within clausal.Span, weights []int64) []Step {
	from, level := within.Lo, int64(0)
	for _, c := range ix.Between(x, within.Lo, within.Hi) {
		if c.At > from {
			dst = append(dst, Step{clausal.Span{Lo: from, Hi: c.At - 1}, level})
			from = c.At
		}
		if c.Rises {
			level += weights[c.Atom]
		} else {
			level -= weights[c.Atom]
		}
	}
	return append(dst, Step{clausal.Span{Lo: from, Hi: within.Hi}, level})
}
