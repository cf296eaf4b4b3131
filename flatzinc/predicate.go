package flatzinc

import (
	"cmp"
	"iter"
	"slices"
)

// A Predicate is a constraint that this package can read and check: a relation
// in one of three forms. Predicates are small numbers, fit to index a table,
// that may differ between releases.
type Predicate uint16

// A Form says how a predicate uses its relation.
type Form uint8

// The forms. Reified and Implied take one more argument, a Boolean b, last.
const (
	Plain   Form = iota // the relation holds
	Reified             // b is true exactly if the relation holds
	Implied             // if b is true, the relation holds
)

// Predicates yields all predicates, which are numbered from 0 without gaps.
func Predicates() iter.Seq[Predicate] {
	return func(yield func(Predicate) bool) {
		for p := range predicates {
			if !yield(Predicate(p)) {
				return
			}
		}
	}
}

// String returns the name of p in FlatZinc.
func (p Predicate) String() string { return predicates[p].name }

// Relation returns the name of p without _reif or _imp.
func (p Predicate) Relation() string { return predicates[p].relation.name }

// Form returns the form of p. The connectives whose result is their last
// argument, bool_and(a,b,r), bool_or, bool_xor, array_bool_and(as,r) and
// array_bool_or, are Reified; written without the result, they are Plain.
func (p Predicate) Form() Form { return predicates[p].form }

// OnFloats reports whether an argument of p is a float, or an array of floats.
func (p Predicate) OnFloats() bool { return predicates[p].onFloats }

func (p Predicate) arity() int { return len(predicates[p].params) }

// A relation is a row in a table of constraints. Its holds is the definition of
// the constraint, and must not panic, whatever the values of the variables.
type relation struct {
	name   string
	params []param
	forms  forms

	// shape, if not nil, returns what is wrong with arguments of the right
	// types, such as arrays of unequal length, or "" if nothing is. It runs as
	// the model is read, so it must not ask for names.
	shape func(args Array) string

	holds func(args arguments) bool
}

// forms says under which names a relation can be used.
type forms uint8

const (
	plain      forms = iota // NAME only
	reifiable               // also NAME_reif and NAME_imp
	connective              // as reifiable, and NAME with a result is NAME_reif
)

type predicate struct {
	name     string
	relation *relation
	form     Form
	params   []param

	onFloats bool
	opposite func(arguments) bool // the test that the relation is false, if that is not just !holds
}

// A family is the table of relations of one file.
type family struct {
	rank      int
	relations []relation
}

var families []family

// register adds a table of relations, and returns it. Call it to initialise a
// package-level variable in the table's own file, which happens before any init
// function runs. Predicates are numbered in the order of the ranks, and then of
// the tables' first names. A new table takes a rank above 9, so that the
// predicates up to there keep their numbers.
func register(rank int, relations []relation) []relation {
	families = append(families, family{rank, relations})
	return relations
}

var (
	// predicates is indexed by Predicate. Those of one name are neighbours.
	predicates []predicate

	// firstNamed leads from a name to the first predicate that has it.
	firstNamed = map[string]Predicate{}
)

func init() {
	slices.SortFunc(families, func(a, b family) int {
		return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.relations[0].name, b.relations[0].name))
	})
	for _, f := range families {
		predicates = append(predicates, expand(f.relations)...)
	}
	for i, p := range slices.Backward(predicates) {
		firstNamed[p.name] = Predicate(i)
	}
}

// expand returns the predicates for all forms of the relations.
func expand(relations []relation) []predicate {
	var all []predicate
	for _, r := range relations {
		all = append(all, predicate{name: r.name, relation: &r, form: Plain, params: r.params})
		controlled := append(slices.Clip(r.params), varBool)
		if r.forms == connective {
			all = append(all, predicate{name: r.name, relation: &r, form: Reified, params: controlled})
		}
		if r.forms != plain {
			all = append(all,
				predicate{name: r.name + "_reif", relation: &r, form: Reified, params: controlled},
				predicate{name: r.name + "_imp", relation: &r, form: Implied, params: controlled})
		}
	}
	for i := range all {
		p := &all[i]
		p.onFloats = slices.ContainsFunc(p.params, func(t param) bool { return t&parFloat != 0 })
		p.opposite = floatOpposites[p.relation.name]
	}
	return all
}

// overloads returns the predicates that share the name of p, which is the first.
func (p Predicate) overloads() []predicate {
	end := int(p) + 1
	for end < len(predicates) && predicates[end].name == predicates[p].name {
		end++
	}
	return predicates[p:end]
}
