package flatzinc

import (
	"fmt"
	"slices"
	"strings"
)

// This file reads the global constraints under the names of MiniZinc's standard
// library, as other solvers' libraries and hand-written files have them. Each
// becomes one of the table of globals, so nothing after the reader knows of it.

// A standardGlobal is a global constraint with its standard signature.
type standardGlobal struct {
	names  string // without fzn_, and separated by blanks
	params []param
	target string // the global that it becomes

	// arguments returns those of the target. If it is nil, they stay as they are.
	arguments func(b *builder, a []operand) []operand
}

var standardGlobals = []standardGlobal{
	{"all_different_int", takes(varInts), "regsat_all_different",
		func(b *builder, a []operand) []operand { return append(a, b.storeSet(nil)) }},
	{"alldifferent_except_0 all_different_except_0", takes(varInts), "regsat_all_different",
		func(b *builder, a []operand) []operand { return append(a, b.storeSet(Set{{0, 0}})) }},
	{"alldifferent_except all_different_except", takes(varInts, parSet), "regsat_all_different", nil},

	{"table_int", takes(varInts, parInts), "regsat_table", nil},
	{"table_bool", takes(varBools, parBools), "regsat_table", (*builder).asIntegers},
	{"regular", takes(varInts, parInt, parInt, parInts, parInt, parSet), "regsat_regular", (*builder).automaton},
	{"regular_set", takes(varInts, parInt, parSet, parInts, parInt, parSet), "regsat_regular", (*builder).automaton},
	{"cost_regular", takes(varInts, parInt, parInt, parInts, parInt, parSet, parInts, varInt),
		"regsat_cost_regular", (*builder).automaton},
	{"regular_nfa", takes(varInts, parInt, parInt, parSets, parInt, parSet), "regsat_regular_nfa", (*builder).automaton},
	{"mdd mdd_nondet", takes(varInts, parInt, parInts, parInt, parInts, parSets, parInts), "regsat_mdd", reorder(0, 4, 5, 6)},

	// The standard comparisons have the occurrences on their right.
	{"count count_eq count_eq_par", takes(varInts, varInt, varInt), "regsat_count_eq", nil},
	{"count_neq count_neq_par", takes(varInts, varInt, varInt), "regsat_count_ne", nil},
	{"count_leq count_leq_par", takes(varInts, varInt, varInt), "regsat_count_ge", nil},
	{"count_lt count_lt_par", takes(varInts, varInt, varInt), "regsat_count_gt", nil},
	{"count_geq count_geq_par", takes(varInts, varInt, varInt), "regsat_count_le", nil},
	{"count_gt count_gt_par", takes(varInts, varInt, varInt), "regsat_count_lt", nil},
	{"at_least_int", takes(parInt, varInts, parInt), "regsat_count_ge", reorder(1, 2, 0)},
	{"at_most_int", takes(parInt, varInts, parInt), "regsat_count_le", reorder(1, 2, 0)},
	{"exactly_int", takes(parInt, varInts, parInt), "regsat_count_eq", reorder(1, 2, 0)},

	{"global_cardinality", takes(varInts, parInts, varInts), "regsat_global_cardinality", nil},
	{"global_cardinality_closed", takes(varInts, parInts, varInts), "regsat_global_cardinality", (*builder).closed},
	{"global_cardinality_low_up", takes(varInts, parInts, parInts, parInts), "regsat_global_cardinality", (*builder).lowUp},
	{"global_cardinality_low_up_closed", takes(varInts, parInts, parInts, parInts), "regsat_global_cardinality",
		func(b *builder, a []operand) []operand { return b.closed(b.lowUp(a)) }},
	{"bin_packing", takes(parInt, varInts, parInts), "regsat_cumulative", func(b *builder, a []operand) []operand {
		return []operand{a[1], b.alike(a[1], one), b.alike(a[1], boolean(true)), a[2], a[0]}
	}},

	{"nvalue", takes(varInt, varInts), "regsat_nvalue", reorder(1, 0)},
	{"sort", takes(varInts, varInts), "regsat_sort", nil},

	{"lex_less_int", takes(varInts, varInts), "regsat_lex_less", nil},
	{"lex_lesseq_int", takes(varInts, varInts), "regsat_lex_lesseq", nil},
	{"lex_less_bool", takes(varBools, varBools), "regsat_lex_less", (*builder).asIntegers},
	{"lex_lesseq_bool", takes(varBools, varBools), "regsat_lex_lesseq", (*builder).asIntegers},
	{"value_precede_int", takes(parInt, parInt, varInts), "regsat_value_precede_chain",
		func(b *builder, a []operand) []operand { return []operand{b.arrayOf(a[:2]), a[2]} }},
	{"value_precede_chain_int", takes(parInts, varInts), "regsat_value_precede_chain", nil},
	{"seq_precede_chain_int", takes(varInts), "regsat_seq_precede_chain", nil},

	{"disjunctive", takes(varInts, varInts), "regsat_disjunctive", (*builder).allPresent},
	{"disjunctive_strict", takes(varInts, varInts), "regsat_disjunctive_strict", (*builder).allPresent},
	{"cumulative", takes(varInts, varInts, varInts, varInt), "regsat_cumulative", (*builder).allPresent},
	{"diffn", takes(varInts, varInts, varInts, varInts), "regsat_diffn", nil},
	{"diffn_nonstrict", takes(varInts, varInts, varInts, varInts), "regsat_diffn_nonstrict", nil},
}

// In indexedGlobals the values name positions in an array, which in FlatZinc
// count from 1. Solvers disagreed on that while the names had no prefix, so
// these are read only with fzn_.
var indexedGlobals = []standardGlobal{
	{"circuit", takes(varInts), "regsat_circuit", (*builder).successors},
	{"subcircuit", takes(varInts), "regsat_subcircuit", (*builder).successors},
	{"inverse", takes(varInts, varInts), "regsat_inverse", func(b *builder, a []operand) []operand {
		return []operand{a[0], b.firstIndex(a[0], a[1]), a[1], b.firstIndex(a[1], a[0])}
	}},
	{"maximum_arg_int", takes(varInts, varInt), "regsat_arg_max", (*builder).extremeAt},
	{"minimum_arg_int", takes(varInts, varInt), "regsat_arg_min", (*builder).extremeAt},
	{"maximum_arg_bool", takes(varBools, varInt), "regsat_arg_max", (*builder).booleanExtremeAt},
	{"minimum_arg_bool", takes(varBools, varInt), "regsat_arg_min", (*builder).booleanExtremeAt},
	{"arg_sort_int", takes(varInts, varInts), "regsat_arg_sort", (*builder).indexed},
	{"bin_packing_load", takes(varInts, varInts, parInts), "regsat_bin_packing_load", (*builder).indexed},
	{"bin_packing_capa", takes(parInts, varInts, parInts), "regsat_bin_packing_load", func(b *builder, a []operand) []operand {
		a[0] = b.between(b.alike(a[0], zero), a[0])
		return b.indexed(a)
	}},
}

var standardNamed = func() map[string]*standardGlobal {
	named := map[string]*standardGlobal{}
	for i, g := range slices.Concat(standardGlobals, indexedGlobals) {
		for _, name := range strings.Fields(g.names) {
			named["fzn_"+name] = &g
			if i < len(standardGlobals) {
				named[name] = &g
			}
		}
	}
	return named
}()

// A callee is what the name of a constraint stands for.
type callee struct {
	first    Predicate       // among the overloads of the name, or of the standard global's target
	standard *standardGlobal // or nil
	name     string          // of a standard global, as it was written
}

const recompileAdvice = "compile the model again with RegSAT's library: minizinc -c --solver regsat model.mzn data.dzn"

// solverOfPrefix leads from the first word of a predicate to the solver that has it.
var solverOfPrefix = map[string]string{"gecode": "Gecode", "chuffed": "Chuffed", "ortools": "OR-Tools"}

func (b *builder) calleeNamed(name []byte) callee {
	if p, known := firstNamed[string(name)]; known {
		return callee{first: p}
	}
	if g, known := standardNamed[string(name)]; known {
		return callee{firstNamed[g.target], g, string(name)}
	}
	words, advice := strings.Split(string(name), "_"), recompileAdvice
	if solver, known := solverOfPrefix[words[0]]; known {
		advice = fmt.Sprintf("this file was compiled for %s, so %s", solver, advice)
	}
	b.reject("unknown constraint %s: %s", excerpt(name), advice)
	return callee{}
}

// addCall adds a constraint as the file has it.
func (b *builder) addCall(c callee, args []operand, h hints) {
	if g := c.standard; g != nil {
		if len(args) != len(g.params) {
			b.reject("the number of arguments of %s must be %d, not %d: %s", c.name, len(g.params), len(args), recompileAdvice)
		}
		b.checkArguments(c.name, g.params, args)
		if g.arguments != nil {
			args = g.arguments(b, args)
		}
	}
	b.addConstraint(c.first, args, h)
}

var zero, one = scalar(tagInt.with(0)), scalar(tagInt.with(1))

func reorder(positions ...int) func(*builder, []operand) []operand {
	return func(_ *builder, a []operand) []operand {
		picked := make([]operand, len(positions))
		for i, position := range positions {
			picked[i] = a[position]
		}
		return picked
	}
}

func (b *builder) elementsOf(array operand) []cell { return b.m.array(array.cell).cells }
func (b *builder) intOf(c cell) int64              { return Expr{b.m, c}.Int() }

func (b *builder) arrayOf(elements []operand) operand {
	array := b.openArray()
	for _, e := range elements {
		b.addElement(&array, e)
	}
	return b.closeArray(array)
}

// alike returns an array as long as the given one, with one value throughout.
func (b *builder) alike(array, value operand) operand {
	return b.arrayOf(slices.Repeat([]operand{value}, len(b.elementsOf(array))))
}

// introduce adds an integer variable that the file does not have.
func (b *builder) introduce(domain cell) operand {
	return b.addVariable(fmt.Appendf(nil, "_introduced_%d", len(b.m.variables)), varInt, domain, isIntroduced)
}

// between returns an array of new variables with the given bounds.
func (b *builder) between(lows, highs operand) operand {
	low, high := b.elementsOf(lows), b.elementsOf(highs)
	if len(low) != len(high) {
		b.reject("there are %d lower bounds for %d upper bounds", len(low), len(high))
	}
	vars := make([]operand, len(low))
	for i := range vars {
		vars[i] = b.introduce(b.storeSet(normalize(Set{{b.intOf(low[i]), b.intOf(high[i])}})).cell)
	}
	return b.arrayOf(vars)
}

// asIntegers turns arrays of Booleans into arrays of integers.
func (b *builder) asIntegers(arrays []operand) []operand {
	for i, array := range arrays {
		var ints []operand
		for _, c := range b.elementsOf(array) {
			if !c.isVar() {
				ints = append(ints, scalar(tagInt.with(int(c.index()))))
				continue
			}
			x := b.introduce(zeroOne)
			b.addConstraint(firstNamed["bool2int"], []operand{scalar(c), x}, hints{defines: x})
			ints = append(ints, x)
		}
		arrays[i] = b.arrayOf(ints)
	}
	return arrays
}

// automaton replaces the number of states and the alphabet, which is a number
// of symbols or a range, by the first symbol and the number of symbols.
func (b *builder) automaton(a []operand) []operand {
	a[1] = one
	if a[2].cell.tag() == tagSet {
		alphabet := b.m.set(a[2].cell)
		if len(alphabet) != 1 || alphabet.size() > MaxValue {
			b.reject("the alphabet of an automaton must be a finite range")
		}
		a[1] = b.storeNumber(number{value: alphabet[0].Min})
		a[2] = b.storeNumber(number{value: int64(alphabet.size())})
	}
	return a
}

func (b *builder) lowUp(a []operand) []operand { return []operand{a[0], a[1], b.between(a[2], a[3])} }

// closed keeps the variables of a global cardinality to its cover.
func (b *builder) closed(a []operand) []operand {
	for _, c := range b.elementsOf(a[1]) {
		b.addRange(b.intOf(c), b.intOf(c))
	}
	b.confine(a[0], b.closeSet(false).cell)
	return a
}

// allPresent adds the presences of tasks after their starts and durations.
func (b *builder) allPresent(a []operand) []operand {
	return slices.Insert(a, 2, b.alike(a[0], boolean(true)))
}

func (b *builder) successors(a []operand) []operand { return append(a, b.firstIndex(a[0], a[0])) }

// indexed adds the first index of an array whose positions the next one names.
func (b *builder) indexed(a []operand) []operand {
	return slices.Insert(a, 1, b.firstIndex(a[0], a[1]))
}

func (b *builder) extremeAt(a []operand) []operand {
	return slices.Insert(a, 1, b.firstIndex(a[0], b.arrayOf(a[1:])))
}

func (b *builder) booleanExtremeAt(a []operand) []operand {
	return b.extremeAt([]operand{b.asIntegers(a[:1])[0], a[1]})
}

// firstIndex returns 1, the first index of an array whose positions are named
// by indices. A compiler drops the array's index set without shifting those, so
// it refuses indices whose domains fit another index set, and not that from 1.
func (b *builder) firstIndex(array, indices operand) operand {
	var values Set
	for _, c := range b.elementsOf(indices) {
		if c.isVar() {
			values = append(values, b.m.set(b.m.variables[c.index()].domain)...)
		} else {
			values = append(values, Interval{b.intOf(c), b.intOf(c)})
		}
	}
	values = normalize(values)
	if len(values) == 0 {
		return one
	}
	n, hull := len(b.elementsOf(array)), Interval{values[0].Min, values[len(values)-1].Max}
	if (Set{hull}).size() <= uint64(n) && (hull.Min < 1 || hull.Max > int64(n)) {
		b.reject("the values %s cannot be positions in an array over 1..%d, so its index set was lost: %s",
			hull.describe(nil), n, recompileAdvice)
	}
	return one
}
