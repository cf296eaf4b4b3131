package explain

import (
	"regsat/flatzinc"
	"regsat/solver/signed"
)

// In the grouping, the first Boolean of a set variable stands for the whole
// set, as it does in flatzinc.Constraint.Defines.

// firstOf returns the first Boolean of a set variable, or flatzinc.NoVar if e has none.
func firstOf(e flatzinc.Expr) flatzinc.Var {
	if e.Kind() != flatzinc.KindSetVar || len(e.SetVariable().Elements) == 0 {
		return flatzinc.NoVar
	}
	return e.SetVariable().First
}

// possibleElements returns the integers that a constant or variable set can have.
func possibleElements(set flatzinc.Expr) signed.Set {
	if set.Kind() == flatzinc.KindSetVar {
		return signed.Values(set.SetVariable().Elements...)
	}
	var elements signed.Set
	for _, r := range set.Set() {
		elements = append(elements, signed.Interval(r))
	}
	return elements
}

// yieldsSet reports whether the third argument is the result, and can have all of some elements.
func (f function) yieldsSet(elements signed.Set) bool {
	return firstOf(f.Arg(2)) == f.x && len(elements.Intersect(possibleElements(f.Arg(2)).Complement())) == 0
}

func (f function) union() bool {
	return f.yieldsSet(possibleElements(f.Arg(0))) && f.yieldsSet(possibleElements(f.Arg(1)))
}

func (f function) intersection() bool {
	return f.yieldsSet(possibleElements(f.Arg(0)).Intersect(possibleElements(f.Arg(1))))
}

func (f function) difference() bool {
	elements := possibleElements(f.Arg(0))
	if f.Arg(1).Kind() == flatzinc.KindSet {
		elements = elements.Intersect(possibleElements(f.Arg(1)).Complement())
	}
	return f.yieldsSet(elements)
}

func (f function) cardinality() bool {
	return f.yields(1, span{0, float64(possibleElements(f.Arg(0)).Size())})
}

// setExtreme takes the set to have an element, as the library gives it one.
func (f function) setExtreme() bool {
	for _, r := range possibleElements(f.Arg(0)) {
		if !f.yields(1, span{bound(r.Min), bound(r.Max)}) {
			return false
		}
	}
	return f.isResult(f.Arg(1))
}

func (f function) setElement() bool {
	index, array := f.operand(0), f.Arg(1).Array()
	if index.lo < 1 || index.hi > float64(array.Len()) {
		return false
	}
	for i := int(index.lo); i <= int(index.hi); i++ {
		if !f.yieldsSet(possibleElements(array.At(i - 1))) {
			return false
		}
	}
	return true
}
