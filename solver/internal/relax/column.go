package relax

import (
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
)

// A column is an integer view of the engine, or else the truth of a literal on an
// integer. Such a column adds no variable to the engine: it is 1 while its
// literal is true, and 0 while it is false.
type column struct {
	view      cdcl.View
	lit       cdcl.Lit
	isLiteral bool
}

func (c *column) variable() cdcl.Var {
	if c.isLiteral {
		return c.lit.SVar.Var()
	}
	return c.view.SVar.Var()
}

// bounds returns the current bounds, which are infinite for an unbounded variable at the root.
func (c *column) bounds(e *cdcl.Engine) (lo, hi int64) {
	switch {
	case !c.isLiteral:
		return e.Min(c.view), e.Max(c.view)
	case e.IsTrue(c.lit):
		return 1, 1
	case e.IsFalse(c.lit):
		return 0, 0
	}
	return 0, 1
}

func (c *column) rootBounds(e *cdcl.Engine) (lo, hi int64) {
	if !c.isLiteral {
		return e.RootMin(c.view), e.RootMax(c.view)
	}
	x := cdcl.View{SVar: c.lit.SVar}
	switch {
	case e.RootMin(x) >= c.lit.Bound:
		return 1, 1
	case e.RootMax(x) < c.lit.Bound:
		return 0, 0
	}
	return 0, 1
}

// atLeast returns the literal that the column is at least k.
func (c *column) atLeast(k int64) cdcl.Lit {
	switch {
	case !c.isLiteral:
		return c.view.AtLeast(k)
	case k <= 0:
		return cdcl.True
	case k == 1:
		return c.lit
	}
	return cdcl.False
}

func (c *column) atMost(k int64) cdcl.Lit { return c.atLeast(k + 1).Not() }

// valueIn returns the value of the column in a solution, given by variable.
func (c *column) valueIn(solution []int64) int64 { return c.valueAt(solution[c.variable()]) }

// valueAt returns the value of the column when its variable is x.
func (c *column) valueAt(x int64) int64 {
	switch {
	case !c.isLiteral:
		return x + c.view.Offset
	case x >= c.lit.Bound:
		return 1
	}
	return 0
}

// variableColumn returns the column of x, which it makes if need be. A variable
// of two values is shifted to 0..1, and no other is shifted.
func (b *Builder) variableColumn(x cdcl.Var) cuts.Col {
	if b.columnOf[x] == cuts.NoCol {
		view := x.View()
		if b.isTwoValued(x) {
			view.Offset = -b.e.RootMin(view)
		}
		b.columnOf[x] = b.addColumn(column{view: view})
	}
	return b.columnOf[x]
}

func (b *Builder) isTwoValued(x cdcl.Var) bool {
	return uint64(b.e.RootMax(x.View())-b.e.RootMin(x.View())) == 1
}

func (b *Builder) addColumn(c column) cuts.Col {
	b.columns = append(b.columns, c)
	return cuts.Col(len(b.columns) - 1)
}

// literal returns l as a column or its complement. It makes the column if there
// is none and create is set; otherwise it fails.
func (b *Builder) literal(l cdcl.Lit, create bool) (_ cuts.Lit, ok bool) {
	switch {
	case b.e.IsFalse(l):
		return cuts.Lit{Col: cuts.NoCol}, true
	case b.e.IsTrue(l):
		return cuts.Lit{Col: cuts.NoCol, Negated: true}, true
	}
	negated := l.SVar.Negated()
	if negated {
		l = l.Not()
	}
	x := l.SVar.Var()
	if int(x) >= len(b.columnOf) {
		return cuts.Lit{}, false
	}
	if b.isTwoValued(x) {
		if !create && b.columnOf[x] == cuts.NoCol {
			return cuts.Lit{}, false
		}
		return cuts.Lit{Col: b.variableColumn(x), Negated: negated}, true
	}
	l.Bound = b.e.RoundUp(x, l.Bound) // so that the thresholds within one hole share a column
	col, found := b.thresholdColumn[l]
	if !found {
		if !create {
			return cuts.Lit{}, false
		}
		col = b.addColumn(column{lit: l, isLiteral: true})
		b.thresholdColumn[l] = col
	}
	return cuts.Lit{Col: col, Negated: negated}, true
}
