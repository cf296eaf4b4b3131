package relax

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/cuts"
)

// News is what one relaxation has learnt, for those of other engines that have loaded
// the same formula. Each builds its columns at a root of its own, and so numbers and
// shifts them in its own way. News therefore names a column by what it stands for.
// It is never modified.
type News struct {
	cuts   []foreignCut
	trials []foreignTrial
}

// A foreignCut is a row whose terms index its own list of columns.
type foreignCut struct {
	cuts.Row
	columns   []column
	isGeneral bool
}

// A foreignTrial sums up the observed branches on one column.
type foreignTrial struct {
	column column
	sides  [2]mean
}

// maxSharedTerms limits the cuts of one piece of news.
const maxSharedTerms = 10_000

// Export returns the cuts that are in the program, and the pseudo-costs, that are new since the last call.
func (r *Relaxation) Export() *News {
	news := new(News)
	terms := 0
	for _, row := range r.pool.loaded {
		if row.isCut && !row.shared && terms < maxSharedTerms {
			row.shared = true
			terms += len(row.Terms)
			r.pool.remember(row.Row)
			news.cuts = append(news.cuts, r.foreign(row))
		}
	}
	b := &r.brancher
	for col, sides := range b.unshared {
		if sides[down].count+sides[up].count > 0 {
			news.trials = append(news.trials, foreignTrial{r.columns[col], sides})
		}
	}
	clear(b.unshared)
	r.spend(&r.work.scanning, int64(terms+len(r.columns)/4))
	return news
}

func (r *Relaxation) foreign(row *row) foreignCut {
	cut := foreignCut{Row: cuts.Row{Lo: row.Lo, Hi: row.Hi}, isGeneral: row.isGeneral}
	for i, t := range row.Terms {
		cut.Terms = append(cut.Terms, cuts.Term{Col: cuts.Col(i), Coef: t.Coef})
		cut.columns = append(cut.columns, r.columns[t.Col])
	}
	return cut
}

// Import adds another relaxation's pseudo-costs to those of r, and its cuts to the pool,
// from where they enter the program once they are violated. The cuts hold for the
// solutions that their finder still sought, so r's engine must seek no others.
func (r *Relaxation) Import(news *News) {
	for _, cut := range news.cuts {
		r.spend(&r.work.scanning, 2*int64(len(cut.Terms)))
		own, ok := r.translate(cut)
		if ok && r.pool.remember(own) {
			row := r.addToPool(own)
			row.isCut = true
			row.isGeneral = cut.isGeneral
			row.shared = true
			row.lastUsed = r.Stats.Solves
			r.pool.cuts++
			r.Stats.Imported++
		}
	}
	if r.pool.cuts > maxCuts {
		r.forgetOldCuts()
	}
	b := &r.brancher
	for _, trial := range news.trials {
		col, _, ok := r.findColumn(trial.column)
		if !ok {
			continue
		}
		for side, seen := range trial.sides {
			b.pseudoCosts[col][side].merge(seen)
			b.overall.merge(seen)
		}
	}
	r.spend(&r.work.scanning, int64(len(news.trials)))
}

// translate writes a cut in the columns of r. It fails if one is missing that the root has not fixed.
func (r *Relaxation) translate(cut foreignCut) (own cuts.Row, ok bool) {
	var constant arith.Wide
	for _, t := range cut.Terms {
		c := cut.columns[t.Col]
		col, shift, found := r.findColumn(c)
		if found {
			own.Terms = append(own.Terms, cuts.Term{Col: col, Coef: t.Coef})
		} else if lo, hi := c.rootBounds(r.e); lo == hi {
			shift = lo
		} else {
			return own, false
		}
		moved, fits := constant.Add(arith.WideProduct(t.Coef, shift)).Narrow()
		if !fits {
			return own, false
		}
		constant = arith.Widen(moved)
	}
	slices.SortFunc(own.Terms, func(a, b cuts.Term) int { return cmp.Compare(a.Col, b.Col) })
	lo, loFits := lessConstant(cut.Lo, constant)
	hi, hiFits := lessConstant(cut.Hi, constant)
	own.Lo, own.Hi = lo, hi
	return own, loFits && hiFits && len(own.Terms) > 0
}

// lessConstant returns the side of a row after a constant has been taken out of its sum.
func lessConstant(side int64, constant arith.Wide) (_ int64, fits bool) {
	if side == cuts.Infinity || side == -cuts.Infinity {
		return side, true
	}
	return arith.Widen(side).Sub(constant).Narrow()
}

// findColumn returns the column of r that equals c once shift is added to it.
func (r *Relaxation) findColumn(c column) (_ cuts.Col, shift int64, ok bool) {
	for _, col := range r.mirror.columnsOf(c.variable()) {
		own := r.columns[col]
		if own == c {
			return col, 0, true
		}
		if !own.isLiteral && !c.isLiteral && own.view.SVar == c.view.SVar {
			shift, ok = arith.Widen(c.view.Offset).Sub(arith.Widen(own.view.Offset)).Narrow()
			return col, shift, ok
		}
	}
	return cuts.NoCol, 0, false
}

// remember notes a cut that has been shared, and reports whether it is the first
// time. Workers often find the same cut. Two that hash alike cost only one of them.
func (p *pool) remember(cut cuts.Row) (isNew bool) {
	const prime = 0x9e3779b97f4a7c15
	hash := uint64(cut.Lo)*prime + uint64(cut.Hi)
	for _, t := range cut.Terms {
		hash = (hash*prime+uint64(t.Col))*prime + uint64(t.Coef)
	}
	if p.exchanged == nil || len(p.exchanged) > maxCuts {
		p.exchanged = map[uint64]bool{}
	}
	isNew = !p.exchanged[hash]
	p.exchanged[hash] = true
	return isNew
}
