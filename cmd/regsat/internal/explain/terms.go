package explain

import "regsat/flatzinc"

// A termKeeper keeps the meaning of shared terms in a repair. MiniZinc compiles
// card(s) >= 2 into the domain of the term, so its definition belongs to that entry.
// Another entry that uses the term needs the definition even if the first is given up.
type termKeeper struct {
	grouping *grouping
	workshop *workshop
	excerpt  *excerpt

	owners map[flatzinc.Var]ownedTerm
	needed map[flatzinc.Var]string // the Boolean that keeps a definition for its other users
}

// An ownedTerm is a definition that belongs to a group.
type ownedTerm struct {
	group      group
	constraint int
}

func newTermKeeper(g *grouping, w *workshop, e *excerpt) *termKeeper {
	k := &termKeeper{g, w, e, map[flatzinc.Var]ownedTerm{}, map[flatzinc.Var]string{}}
	for i, m := range g.groups {
		for _, c := range m.constraints {
			g.eachVar(c, func(x flatzinc.Var) {
				if known, isOwned := k.owners[x]; g.mayDefine(c, x) && (!isOwned || c < known.constraint) {
					k.owners[x] = ownedTerm{group(i), c}
				}
			})
		}
	}
	return k
}

// mayDefine reports whether a constraint is the definition of an introduced variable in it,
// if it is the first to mention that. Library functions such as count and card do not say so.
func (g *grouping) mayDefine(constraint int, x flatzinc.Var) bool {
	c, v := g.model.Constraint(constraint), g.model.Variable(x)
	isCardinality := c.Predicate().Relation() == "set_card" && x != firstOf(c.Arg(0))
	return v.Introduced && (c.Defines() == x || !g.defined[x] && (v.Defined || isCardinality))
}

// shareUndefined reports whether two of some groups use a variable of their own that has no
// annotated definition. It is then unknown which of their constraints give it its meaning.
func (g *grouping) shareUndefined(groups []group, isBound []bool) (shared bool) {
	users := map[flatzinc.Var]group{}
	for _, i := range groups {
		g.eachReached(g.groups[i].constraints, func(x flatzinc.Var) {
			v := g.model.Variable(x)
			if isBound[x] || !v.Introduced || v.Assigned || g.defined[x] || len(g.definitions[x]) > 0 {
				return
			}
			user, isUsed := users[x]
			shared = shared || isUsed && g.groups[user].label != g.groups[i].label
			users[x] = i
		})
	}
	return shared
}

// keepFor states that a condition implies the definitions that a group borrows from others.
func (k *termKeeper) keepFor(i group, condition string) {
	k.keep(k.grouping.groups[i].constraints, condition, func(t ownedTerm) bool { return t.group == i })
}

// keep is keepFor for some constraints, given which definitions the condition implies already.
func (k *termKeeper) keep(constraints []int, condition string, implied func(ownedTerm) bool) {
	if len(k.owners) == 0 {
		return
	}
	k.grouping.eachReached(constraints, func(x flatzinc.Var) {
		term, isOwned := k.owners[x]
		if !isOwned || implied(term) {
			return
		}
		w := k.workshop
		if k.needed[x] == "" {
			k.needed[x] = w.declare(w.newName(), "bool")
			w.impose(k.excerpt, k.needed[x], term.constraint)
			k.keep([]int{term.constraint}, k.needed[x], func(t ownedTerm) bool { return t == term })
		}
		w.state(call("bool_le", condition, k.needed[x]))
	})
}
