package constraint

import (
	"slices"

	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type allDifferentFace struct{ *signed.AllDifferent }

func init() { operand.Bind(&faces, func(c *signed.AllDifferent) face { return allDifferentFace{c} }) }

func (c allDifferentFace) post(p *load.Problem) {
	args := p.Views(c.Args)
	postAllDifferent(p.Engine, args, c.Except)
	deferAllDifferent(p, args, c.Except)
}

func (c allDifferentFace) addViolation(m *local.Compiler) {
	addCollisions(m, c.Args, c.Except)
	m.NotePermutation(c.Args)
}

func (allDifferentFace) describe(*load.Problem, *Schedule) {}

// relax lets each value be taken once, or exactly once in a permutation. Where
// values have no literals, it bounds the sums of the arguments by cuts instead.
func (c allDifferentFace) relax(b *relax.Builder) tightness {
	var takers ordering
	complete := true
	for i, v := range c.Args {
		values, ok := b.Values(v, int64(max(fewValues, 2*len(c.Args))))
		complete = complete && ok
		for value := range values.All() {
			takers = append(takers, ranked{value, int32(i)})
		}
	}
	slices.SortFunc(takers, compareRanked)
	permutation := complete && len(c.Except) == 0 && countValues(takers) == len(c.Args)
	for value, group := range takers.groups {
		if c.Except.Contains(value) {
			continue
		}
		sum := b.Sum()
		for _, r := range group {
			sum.AddLit(1, c.Args[r.index].Equal(value))
		}
		if permutation {
			sum.Equal(1)
		} else {
			sum.AtMost(1)
		}
	}
	if complete || len(c.Except) > 0 {
		return approximate
	}
	var args []cuts.Affine
	for _, v := range c.Args {
		if a, ok := b.Affine(v); ok {
			args = append(args, a)
		}
	}
	b.AddSeparator(func(s *cuts.Separator) { s.AllDifferent(args) })
	return approximate
}

const (
	// An argument gets a literal for each of its values if it has no more than
	// fewValues, or than twice the number of arguments. More would be slow, since
	// a bound that jumps has to falsify the literal of every value that it passes.
	fewValues = 512

	// maxValueLits limits such literals over all arguments of one constraint.
	// Each takes about 300 bytes of the engine.
	maxValueLits = 1 << 19
)

// postAllDifferent posts that no two of args share a value, unless it is in except.
func postAllDifferent(e *cdcl.Engine, args []cdcl.View, except signed.Set) {
	if len(args) < 2 {
		return
	}
	confineRepeated(e, args, except)
	limit := int64(min(max(fewValues, 2*len(args)), maxValueLits/len(args)))
	takers, complete := listValues(e, args, limit)
	// In a permutation each value is taken. The encoder adds those clauses, but it
	// does not run when a proof is written, so then they are added here.
	permutation := e.Proving() && complete && len(except) == 0 && countValues(takers) == len(args)
	var lits []cdcl.Lit
	for value, group := range takers.groups {
		if len(group) == 1 && !permutation || except.Contains(value) {
			continue
		}
		lits = lits[:0]
		for _, r := range group {
			lits = append(lits, e.Equal(args[r.index], value))
		}
		e.AddAtMostOne(lits)
		if permutation {
			e.AddClause(lits...)
		}
	}
	if !complete {
		postDistinct(e, args, except)
	}
	if len(args) >= minStrongSize {
		postHall(e, args, except)
	}
}

func countValues(takers ordering) (n int) {
	for range takers.groups {
		n++
	}
	return n
}

// confineRepeated confines to except the views that are among args twice. Search
// would find that out one value at a time.
func confineRepeated(e *cdcl.Engine, args []cdcl.View, except signed.Set) {
	seen := make(map[cdcl.View]bool, len(args))
	for _, v := range args {
		if !seen[v] {
			seen[v] = true
			continue
		}
		for _, gap := range except.Complement() {
			var sides []cdcl.Lit
			if gap.Min != -signed.Infinity {
				sides = append(sides, v.AtMost(gap.Min-1))
			}
			if gap.Max != signed.Infinity {
				sides = append(sides, v.AtLeast(gap.Max+1))
			}
			e.AddClause(sides...)
		}
	}
}

// listValues pairs, in order of value, each argument that has at most limit
// values with each of them. It reports whether that was every argument.
func listValues(e *cdcl.Engine, args []cdcl.View, limit int64) (takers ordering, complete bool) {
	complete = true
	var domain signed.Set
	for i, v := range args {
		if e.RootMin(v) == -cdcl.Infinity || e.RootMax(v) == cdcl.Infinity || e.CountValues(v.SVar.Var()) > limit {
			complete = false
			continue
		}
		domain = e.AppendDomain(domain[:0], v)
		for value := range domain.All() {
			takers = append(takers, ranked{value, int32(i)})
		}
	}
	slices.SortFunc(takers, compareRanked)
	return takers, complete
}
