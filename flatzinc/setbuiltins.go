package flatzinc

import (
	"cmp"
	"slices"
)

// setBuiltins are the constraints on sets of the FlatZinc specification, with
// the mirrored comparisons, and the set_min and set_max that MiniZinc's library
// suggests. The table of builtins has set_in.
var setBuiltins = register(2, []relation{
	{"set_eq", takes(varSet, varSet), reifiable, nil, sameSet},
	{"set_ne", takes(varSet, varSet), reifiable, nil, not(sameSet)},
	{"set_le", takes(varSet, varSet), reifiable, nil, setAtMost},
	{"set_lt", takes(varSet, varSet), reifiable, nil, setLess},
	{"set_ge", takes(varSet, varSet), reifiable, nil, not(setLess)},
	{"set_gt", takes(varSet, varSet), reifiable, nil, not(setAtMost)},
	{"set_subset", takes(varSet, varSet), reifiable, nil, subset},
	{"set_superset", takes(varSet, varSet), reifiable, nil, superset},

	{"set_union", takes(varSet, varSet, varSet), reifiable, nil, yields(Set.union)},
	{"set_intersect", takes(varSet, varSet, varSet), reifiable, nil, yields(Set.intersect)},
	{"set_diff", takes(varSet, varSet, varSet), reifiable, nil, yields(Set.minus)},
	{"set_symdiff", takes(varSet, varSet, varSet), reifiable, nil, yields(Set.symmetricDifference)},

	{"set_card", takes(varSet, varInt), reifiable, countable, hasSize},
	{"set_min", takes(varSet, varInt), plain, nil, hasLeast},
	{"set_max", takes(varSet, varInt), plain, nil, hasGreatest},

	{"array_set_element", takes(varInt, parSets, varSet), plain, nil, setElement},
	{"array_var_set_element", takes(varInt, varSets, varSet), plain, nil, setElement},
})

func countable(args Array) string {
	if set := args.At(0); set.Kind() == KindSet && set.Set().size() > MaxValue {
		return "the set has more than 2^62 elements"
	}
	return ""
}

// setValue returns the value of an argument that is a constant or variable set.
func (a arguments) setValue(i int) Set {
	if e := (Expr{a.m, a.cells[i]}); e.Kind() == KindSetVar {
		return e.SetVariable().valueIn(a.values)
	}
	return a.set(i)
}

func member(a arguments) bool {
	if e := (Expr{a.m, a.cells[1]}); e.Kind() == KindSetVar {
		x := e.SetVariable().Member(a.int(0))
		return x != NoVar && a.values[x] != 0
	}
	return a.set(1).Contains(a.int(0))
}

func sameSet(a arguments) bool   { return slices.Equal(a.setValue(0), a.setValue(1)) }
func setAtMost(a arguments) bool { return compareSets(a.setValue(0), a.setValue(1)) <= 0 }
func setLess(a arguments) bool   { return compareSets(a.setValue(0), a.setValue(1)) < 0 }
func subset(a arguments) bool    { return len(a.setValue(0).minus(a.setValue(1))) == 0 }
func superset(a arguments) bool  { return len(a.setValue(1).minus(a.setValue(0))) == 0 }

// compareSets orders sets as the ascending lists of their elements, a prefix
// being less: {} < {1} < {1,2} < {1,3} < {2}.
func compareSets(s, t Set) int {
	for len(s) > 0 && len(t) > 0 && s[0] == t[0] {
		s = s[1:]
		t = t[1:]
	}
	switch {
	case len(s) == 0 || len(t) == 0:
		return cmp.Compare(len(s), len(t))
	case s[0].Min != t[0].Min:
		return cmp.Compare(s[0].Min, t[0].Min)
	case s[0].Max > t[0].Max:
		return -compareSets(t, s)
	case len(s) == 1:
		return -1 // s ends where t goes on
	}
	return +1 // s skips the next element of t
}

// yields returns the test that the third argument is an operation on the first two.
func yields(operation func(s, t Set) Set) func(arguments) bool {
	return func(a arguments) bool { return slices.Equal(operation(a.setValue(0), a.setValue(1)), a.setValue(2)) }
}

func hasSize(a arguments) bool { return a.int(1) >= 0 && a.setValue(0).size() == uint64(a.int(1)) }

func hasLeast(a arguments) bool {
	s := a.setValue(0)
	return len(s) > 0 && s[0].Min == a.int(1)
}

func hasGreatest(a arguments) bool {
	s := a.setValue(0)
	return len(s) > 0 && s[len(s)-1].Max == a.int(1)
}

func setElement(a arguments) bool {
	i, sets := a.int(0), a.array(1)
	return 1 <= i && i <= int64(sets.len()) && slices.Equal(sets.setValue(int(i-1)), a.setValue(2))
}
