// Package discrete turns the floats of a model that depend only on integers into
// integers, exactly.
//
// Such a float is a whole multiple of some rational unit, or else takes its value
// from a short table. It becomes the integer that counts the units, or that gives its
// rank in the table, and the constraints on it become constraints on that integer.
// Either way the integer rises with the float. What cannot be treated so, because
// it is continuous or because the numbers would grow too large, stays as it is.
//
// Proofs are about the model that results, so their checker trusts this package,
// and a change to what it writes is a change to the format of proofs.
package discrete

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"

	"regsat/flatzinc"
	"regsat/internal/editing"
)

// A Scaling is a model with the same solutions as an original, in which only
// continuous floats are left. Variables and constraints keep their numbers. A
// constraint that has been replaced always holds, and its replacement comes last.
type Scaling struct {
	Model, Original *flatzinc.Model

	// Free is a continuous output that the integers do not determine, or flatzinc.NoVar.
	Free flatzinc.Var

	determined   map[flatzinc.Var]bool // the continuous floats that the integers do determine
	elementNames func() map[flatzinc.Var]string
	measures     map[flatzinc.Var]*measure // of the integers that stand for floats
	endless      []endlessTerm
	origins      []int // of the constraints that were added
}

// An endlessTerm is a multiple of an unbounded integer, in a comparison that is checked without tolerance.
type endlessTerm struct {
	weight float64
	x      flatzinc.Var
}

// NoOrigin is the origin of a constraint that comes from a declaration or the solve item.
const NoOrigin = -1

type editor = editing.Editor[flatzinc.Var, flatzinc.Expr]

var (
	revise    = editing.Revise.(func(*flatzinc.Model, func(editor)) (*flatzinc.Model, error))
	isRevised = editing.IsRevised.(func(*flatzinc.Model) bool)
)

// Scale returns the scaling of m. If omit is not nil, the constraints on floats that
// it is true of are left out. A model without floats is its own scaling.
func Scale(m *flatzinc.Model, omit func(constraint int) bool) (*Scaling, error) {
	result := &Scaling{Model: m, Original: m, Free: flatzinc.NoVar}
	result.elementNames = sync.OnceValue(func() map[flatzinc.Var]string { return floatElements(m) })
	if !m.HasFloats() || isRevised(m) {
		return result, nil
	}
	var err error
	result.determined = map[flatzinc.Var]bool{}
	result.measures = map[flatzinc.Var]*measure{}
	result.Model, err = revise(m, func(e editor) {
		s := newScaler(result, e)
		s.scaleConstraints(omit)
		s.scaleSolveItem()
		s.supportOutputs()
	})
	return result, err
}

// Origin returns the constraint of the original that constraint i comes from, or NoOrigin.
func (s *Scaling) Origin(i int) int {
	if i < s.Original.NumConstraints() { // as is NoOrigin
		return i
	}
	return s.origins[i-s.Original.NumConstraints()]
}

// Restore returns the assignment of the original for one of the model.
func (s *Scaling) Restore(values []int64) []int64 {
	if s.Model == s.Original {
		return values
	}
	restored := slices.Clone(values[:s.Original.NumVars()])
	for x, m := range s.measures {
		if int(x) < len(restored) {
			restored[x] = flatzinc.FloatBits(m.approximate(values[x]))
		}
	}
	return restored
}

// Check checks an assignment of the model against it, which is exact on the discrete
// floats, and against the original, which does not rely on the scaling.
func (s *Scaling) Check(values []int64) error {
	err := s.Model.Check(values)
	if err != nil || s.Model == s.Original {
		return err
	}
	for _, t := range s.endless {
		if math.Abs(t.weight*float64(values[t.x])) > maxCount {
			return nil // Floats can no longer tell whether a strict comparison holds.
		}
	}
	return s.Original.Check(s.Restore(values))
}

// Measure returns the function from the values of x to the floats that they stand
// for, or nil if x stands for no float.
func (s *Scaling) Measure(x flatzinc.Var) func(int64) float64 {
	if m, ok := s.measures[x]; ok {
		return m.approximate
	}
	return nil
}

// Label returns a name for x that tells how it relates to the variable of the given
// name, such as cost*20 or rank(root).
func (s *Scaling) Label(x flatzinc.Var, name string) string {
	m, ok := s.measures[x]
	switch {
	case !ok || m.unit != nil && m.unit.Cmp(one) == 0:
		return name
	case m.unit == nil:
		return fmt.Sprintf("rank(%s)", name)
	}
	return name + "*" + new(big.Rat).Inv(m.unit).RatString()
}
