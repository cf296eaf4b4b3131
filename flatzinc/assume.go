package flatzinc

// assumptions has the predicate through which MiniZinc 2.10 passes on the
// argument of assume. As a constraint it means that all its Booleans are true.
var assumptions = register(8, []relation{{assume, takes(varBools), plain, nil, allTrue}})

const assume = "fzn_assume"

// splitAssumptions adds a list of several assumptions as one constraint for
// each, so that each can be left out by its number. It reports false for any
// other constraint.
func (b *builder) splitAssumptions(p Predicate, args []operand, h hints) bool {
	if p.Relation() != assume {
		return false
	}
	list := b.m.array(args[0].cell).cells
	if len(list) < 2 {
		return false
	}
	for _, c := range list {
		single := b.openArray()
		b.addElement(&single, scalar(c))
		b.addConstraint(p, []operand{b.closeArray(single)}, h)
	}
	return true
}
