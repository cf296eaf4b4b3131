package explain

import (
	"hash/maphash"

	"regsat/flatzinc"
)

// A fingerprint tells whether a second compilation has given the same instance.
// It need not have: the model may draw random numbers, or a file may have been
// edited since. MiniZinc does not always keep the order of terms or of items, so
// the fingerprint does not depend on any order.
type fingerprint struct {
	vars, constraints int
	constants         uint64 // the sum of their hashes
}

var fingerprintSeed = maphash.MakeSeed()

func fingerprintOf(m *flatzinc.Model) fingerprint {
	f := fingerprint{vars: m.NumVars(), constraints: m.NumConstraints()}
	for x := range flatzinc.Var(m.NumVars()) {
		f.addSet(m.Variable(x).Domain)
	}
	for i := range m.NumConstraints() {
		f.addAll(m.Constraint(i).Args())
	}
	return f
}

func (f *fingerprint) addAll(exprs flatzinc.Array) {
	for _, e := range exprs.All() {
		switch e.Kind() {
		case flatzinc.KindInt, flatzinc.KindBool:
			f.constants += maphash.Comparable(fingerprintSeed, e.Int())
		case flatzinc.KindFloat:
			f.constants += maphash.Comparable(fingerprintSeed, e.Float())
		case flatzinc.KindSet:
			f.addSet(e.Set())
		case flatzinc.KindArray:
			f.addAll(e.Array())
		}
	}
}

func (f *fingerprint) addSet(s flatzinc.Set) {
	for _, r := range s {
		f.constants += maphash.Comparable(fingerprintSeed, r)
	}
}
