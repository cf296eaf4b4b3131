package relax

import (
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/prooflog"
	"regsat/solver/signed"
)

// A Dictionary finds the engine's form of a formula's views and literals, where
// that needs no new variable.
type Dictionary interface {
	FindView(signed.View) (cdcl.View, bool)
	FindLit(signed.Lit) (cdcl.Lit, bool)
}

// A Separator finds the cuts of one constraint that a point violates.
type Separator func(*cuts.Separator)

// A Builder collects the rows of a relaxation. It is used at the root, after
// propagation, and adds nothing to the engine. A row that it cannot state is left
// out, which only weakens the relaxation.
type Builder struct {
	e          *cdcl.Engine
	dictionary Dictionary

	columns         []column
	columnOf        []cuts.Col // by variable, or cuts.NoCol
	thresholdColumn map[cdcl.Lit]cuts.Col

	rows       []row
	size       int // of the rows, in terms
	separators []Separator
	source     prooflog.Source
	sum        Sum
}

// maxSize is the most terms that the rows of a relaxation may have together. A
// larger program could not be solved often enough to be of use in a search.
const maxSize = 3 << 20

// NewBuilder returns a builder that has no rows. Its columns will be on the first
// vars variables of the engine, which are those that a solution has values for.
func NewBuilder(e *cdcl.Engine, dictionary Dictionary, vars int) *Builder {
	b := &Builder{e: e, dictionary: dictionary, thresholdColumn: map[cdcl.Lit]cuts.Col{}}
	b.columnOf = make([]cuts.Col, vars)
	for x := range b.columnOf {
		b.columnOf[x] = cuts.NoCol
	}
	return b
}

// Full reports whether further rows would be left out.
func (b *Builder) Full() bool { return b.size >= maxSize }

// Size returns the number of terms in the rows so far.
func (b *Builder) Size() int { return b.size }

// Cite names the source in a proof of the rows that are added from now on.
func (b *Builder) Cite(source prooflog.Source) { b.source = source }

// Bounds returns the bounds of v at the root. Either may be infinite.
func (b *Builder) Bounds(v signed.View) signed.Interval {
	view, ok := b.dictionary.FindView(v)
	if !ok {
		return signed.Interval{Min: -signed.Infinity, Max: signed.Infinity}
	}
	return signed.Interval{Min: b.e.RootMin(view), Max: b.e.RootMax(view)}
}

// Values returns the values of v, if it has no more than limit and the engine has
// an equality literal for each.
func (b *Builder) Values(v signed.View, limit int64) (_ signed.Set, ok bool) {
	view, ok := b.dictionary.FindView(v)
	if r := b.Bounds(v); !ok || r.Min == -signed.Infinity || r.Max == signed.Infinity {
		return nil, false
	}
	domain := b.e.AppendDomain(nil, view)
	if domain.Size() > limit {
		return nil, false
	}
	for value := range domain.All() {
		if l, ok := b.e.FindEqual(view, value); !ok || int(l.SVar.Var()) >= len(b.columnOf) {
			return nil, false
		}
	}
	return domain, true
}

// Lit returns l for a separator.
func (b *Builder) Lit(l signed.Lit) (_ cuts.Lit, ok bool) {
	lit, ok := b.dictionary.FindLit(l)
	if !ok {
		return cuts.Lit{}, false
	}
	return b.literal(lit, true)
}

// Affine returns v for a separator.
func (b *Builder) Affine(v signed.View) (_ cuts.Affine, ok bool) {
	view, ok := b.dictionary.FindView(v)
	if !ok {
		return cuts.Affine{}, false
	}
	return b.affine(view), true
}

func (b *Builder) affine(v cdcl.View) cuts.Affine {
	if b.e.IsFixed(v) {
		return cuts.Affine{Col: cuts.NoCol, Offset: b.e.Min(v)}
	}
	col := b.variableColumn(v.SVar.Var())
	shift := b.columns[col].view.Offset
	if v.SVar.Negated() {
		return cuts.Affine{Col: col, Coef: -1, Offset: v.Offset + shift}
	}
	return cuts.Affine{Col: col, Coef: 1, Offset: v.Offset - shift}
}

// AddSeparator has s called in each round of cuts.
func (b *Builder) AddSeparator(s Separator) {
	if !b.e.Proving() {
		b.separators = append(b.separators, s)
	}
}

// AddClause adds the row that at least one of lits holds. Unless create is set,
// it does so only if they all have columns already.
func (b *Builder) AddClause(lits []signed.Lit, create bool) {
	for _, l := range lits {
		lit, ok := b.dictionary.FindLit(l)
		if !ok || b.e.IsTrue(lit) {
			return
		}
		if _, known := b.literal(lit, false); !known && !create {
			return
		}
	}
	s := b.Sum()
	for _, l := range lits {
		s.AddLit(1, l)
	}
	s.AtLeast(1)
}
