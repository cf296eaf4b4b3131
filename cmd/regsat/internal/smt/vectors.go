package smt

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"regsat/solver/signed"
)

// maxBits limits the constants of a script, which take a character for each
// bit: 64 MiB. They grow as the size of a domain times the number of its signs.
const maxBits = 1 << 26

// vectors is the theory of BV. A vector is a subset of a domain, with the least
// value in its lowest bit. There is no arithmetic, so neither the sign nor the
// size of a value matters.
//
// Each distinct sign has a Boolean, and a vector that is the sign if the Boolean
// is true and its complement if not. The vector of a variable is the
// intersection of those of its signs, and must not be empty. Any value in it
// makes the signs as true as their Booleans.
type vectors struct {
	*script
	sets    []signed.Set // by atom: the values of the domain that are in the sign
	atomsOf [][]atom     // by variable
	bySign  map[signKey]atom
	byLit   map[signed.Lit]atom // spares most literals the making of a key
	bits    int64               // so far
}

// An atom is the number of a distinct sign.
type atom int32

type signKey struct {
	x      signed.Var
	values string
}

// newVectors finds the signs of the formula, and an error if they are too long.
func newVectors(s *script) (*vectors, error) {
	t := &vectors{script: s, atomsOf: make([][]atom, s.f.NumVars()), bySign: map[signKey]atom{}, byLit: map[signed.Lit]atom{}}
	for x := signed.Zero + 1; int(x) < s.f.NumVars(); x++ {
		if b := s.f.Bounds(x.View()); b.Min == -signed.Infinity || b.Max == signed.Infinity {
			return nil, fmt.Errorf("%v needs a bit for each value of %s; give it a finite domain, or use %v", BV, s.symbols[x], LIA)
		}
		t.charge(x)
		if t.bits > maxBits {
			return nil, t.refusal(x)
		}
	}
	for lits := range s.f.Clauses() {
		for _, l := range lits {
			t.litAtom(l)
			if t.bits > maxBits {
				return nil, t.refusal(l.Var)
			}
		}
	}
	for c := range s.f.Constraints() {
		for _, sign := range c.(*signed.AnyOf).Signs {
			t.signAtom(sign)
			if t.bits > maxBits {
				return nil, t.refusal(sign.Var)
			}
		}
	}
	return t, nil
}

// charge counts one constant over the domain of x.
func (t *vectors) charge(x signed.Var) { t.bits += min(t.f.Domain(x).Size(), maxBits+1) }

func (t *vectors) refusal(x signed.Var) error {
	return fmt.Errorf("the bit vectors for the %d values of %s would exceed the limit of %d bits; use %v or %v",
		t.f.Domain(x).Size(), t.symbols[x], maxBits, LIA, IDL)
}

func (t *vectors) litAtom(l signed.Lit) atom {
	a, known := t.byLit[l]
	if !known {
		a = t.signAtom(l.Sign())
		t.byLit[l] = a
	}
	return a
}

func (t *vectors) signAtom(s signed.Sign) atom {
	if s.Var == signed.Zero {
		return -1
	}
	values := s.Values.Intersect(t.f.Domain(s.Var))
	key := signKey{s.Var, formatSet(values)}
	a, known := t.bySign[key]
	if !known {
		a = atom(len(t.sets))
		t.bySign[key], t.sets, t.atomsOf[s.Var] = a, append(t.sets, values), append(t.atomsOf[s.Var], a)
		t.charge(s.Var)
	}
	return a
}

func (t *vectors) declare(x signed.Var) {
	domain, symbol, atoms := t.f.Domain(x), t.symbols[x], t.atomsOf[x]
	sort, empty := fmt.Sprintf("(_ BitVec %d)", domain.Size()), fmt.Sprintf("(_ bv0 %d)", domain.Size())
	t.printf("; The bits of %s, from the right, stand for %s.\n(declare-const %[1]s %[3]s)\n", symbol, formatSet(domain), sort)
	for _, a := range atoms {
		t.printf(`(declare-const !s%[1]d Bool)
(declare-const !b%[1]d %[2]s)
(define-fun !c%[1]d () %[2]s #b%[3]s)
(assert (and (=> !s%[1]d (= !b%[1]d !c%[1]d)) (=> (not !s%[1]d) (= !b%[1]d (bvnot !c%[1]d)))))
`, a, sort, mask(t.sets[a], domain))
	}
	t.print("(assert (= ", symbol, " ")
	t.join("bvand", "(bvnot "+empty+")", len(atoms), func(i int) { t.printf("!b%d", atoms[i]) })
	t.print("))\n(assert (distinct ", symbol, " ", empty, "))\n")
}

// mask returns the binary digits for a subset of domain.
func mask(subset, domain signed.Set) []byte {
	digits := make([]byte, 0, domain.Size())
	for v := range domain.All() {
		if len(subset) > 0 && subset[0].Max < v {
			subset = subset[1:]
		}
		if len(subset) > 0 && subset[0].Min <= v {
			digits = append(digits, '1')
		} else {
			digits = append(digits, '0')
		}
	}
	slices.Reverse(digits)
	return digits
}

func formatSet(s signed.Set) string {
	parts := make([]string, len(s))
	for i, r := range s {
		parts[i] = strconv.FormatInt(r.Min, 10)
		if r.Min < r.Max {
			parts[i] += ".." + strconv.FormatInt(r.Max, 10)
		}
	}
	return strings.Join(parts, ", ")
}

func (t *vectors) lit(l signed.Lit) {
	if l.Var == signed.Zero {
		t.sign(l.Sign())
		return
	}
	t.print("!s", strconv.Itoa(int(t.litAtom(l))))
}

func (t *vectors) sign(s signed.Sign) {
	if s.Var == signed.Zero {
		t.print(strconv.FormatBool(s.Values.Contains(0)))
		return
	}
	t.print("!s", strconv.Itoa(int(t.signAtom(s))))
}

// measure relies on this: the sets that a variable can be are disjoint. So as
// unsigned numbers they are in the order of their greatest values, and their
// lowest bits are in the order of their least.
func (t *vectors) measure(x signed.Var, sense signed.Sense) string {
	if sense == signed.Maximize {
		return t.symbols[x]
	}
	return fmt.Sprintf("(bvand %s (bvneg %[1]s))", t.symbols[x])
}
