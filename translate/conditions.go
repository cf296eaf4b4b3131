package translate

import (
	"regsat/internal/operand"
	"regsat/internal/reals"
	"regsat/solver/signed"
)

// mergeConditions replaces the Booleans that only pass a condition on. MiniZinc writes
// "x > 0 -> open" as a clause "b or open" and a row "if b then x <= 0". If b occurs
// nowhere else it may as well be "not open", and the search has one thing less to decide.
// The presolve cannot see that, as it does not look into the continuous part.
func mergeConditions(f *signed.Formula) {
	part := reals.Of(f)
	if part == nil {
		return
	}
	uses := countUses(f, part)
	isCondition := map[signed.Lit]bool{}
	for _, r := range part.Rows {
		isCondition[r.If] = true
	}
	isRelay := func(l signed.Lit) bool {
		isBoolean := f.Bounds(l.Var.View()) == signed.Interval{Min: 0, Max: 1}
		return isBoolean && uses[l.Var] == 1 && l == l.Var.AtLeast(1) && isCondition[l]
	}
	for _, r := range part.Rows {
		if r.If != r.If.Var.AtLeast(1) {
			uses[r.If.Var] += 2
		}
	}
	replacements := map[signed.Lit]signed.Lit{}
	var converses [][2]signed.Lit
	for clause := range f.Clauses() {
		for i := 0; len(clause) == 2 && i < 2; i++ {
			if b, other := clause[i], clause[1-i]; isRelay(b) {
				replacements[b] = other.Not()
				converses = append(converses, [2]signed.Lit{b.Not(), other.Not()})
				break
			}
		}
	}
	for _, clause := range converses {
		f.AddClause(clause[:]...)
	}
	for i, r := range part.Rows {
		if l, ok := replacements[r.If]; ok {
			part.Rows[i].If = l
		}
	}
}

// countUses returns how often each variable occurs, other than as the condition of a row.
func countUses(f *signed.Formula, part *reals.Program) []int32 {
	uses := make([]int32, f.NumVars())
	useLit := func(l signed.Lit) { uses[l.Var]++ }
	use := func(views ...signed.View) {
		for _, v := range views {
			uses[v.Var]++
		}
	}
	for clause := range f.Clauses() {
		for _, l := range clause {
			useLit(l)
		}
	}
	visitor := operand.Visitor{View: func(v signed.View) { use(v) }, Lit: useLit}
	for c := range f.Constraints() {
		visitor.Visit(c)
	}
	for _, v := range part.Vars {
		use(v.View)
	}
	for _, x := range f.Shown {
		uses[x]++
	}
	use(f.Objective)
	use(f.TieBreaks...)
	for _, b := range f.Search.Branchings {
		use(b.Views...)
	}
	for _, r := range f.Search.OnRestart {
		use(r.Target, r.Source)
	}
	return uses
}
