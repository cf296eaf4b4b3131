package explain

import (
	"math"

	"regsat/flatzinc"
)

// isTotal reports whether c can be satisfied through its result x, whatever
// values the other variables take. The answer only steers the grouping, never a
// verdict, so floating point is exact enough.
func isTotal(m *flatzinc.Model, c flatzinc.Constraint, x flatzinc.Var) bool {
	f := function{m, c, x, m.Variable(x)}
	switch {
	case f.result.Assigned:
		return false
	case c.Predicate().Form() != flatzinc.Plain:
		return f.isResult(c.Arg(c.Args().Len() - 1))
	}
	if f.result.Float {
		return f.float()
	}
	test, known := totalities[c.Predicate().Relation()]
	return known && test(f)
}

// isOneWay reports whether c is only an implication, of which a Boolean can have several.
func isOneWay(c flatzinc.Constraint) bool {
	p := c.Predicate()
	return p.Form() == flatzinc.Implied || p.Form() == flatzinc.Plain && p.Relation() == "bool_clause"
}

// A function is a constraint seen as the definition of its result.
type function struct {
	model *flatzinc.Model
	flatzinc.Constraint
	x      flatzinc.Var
	result flatzinc.Variable // the declaration of x
}

var totalities = map[string]func(function) bool{
	"bool_clause":    function.boolean,
	"bool_not":       function.boolean,
	"bool_eq":        function.boolean,
	"bool_xor":       function.boolean,
	"array_bool_xor": function.boolean,

	"int_lin_eq":  function.linear,
	"bool_lin_eq": function.linear,

	"array_int_element":      function.element,
	"array_var_int_element":  function.element,
	"array_bool_element":     function.element,
	"array_var_bool_element": function.element,

	"array_int_maximum": func(f function) bool { return f.extreme(math.Max, math.Inf(-1)) },
	"array_int_minimum": func(f function) bool { return f.extreme(math.Min, math.Inf(+1)) },
	"regsat_count_eq": func(f function) bool {
		return f.yields(2, span{0, float64(f.Arg(0).Array().Len())})
	},

	"set_union":             function.union,
	"set_symdiff":           function.union,
	"set_intersect":         function.intersection,
	"set_diff":              function.difference,
	"set_card":              function.cardinality,
	"set_min":               function.setExtreme,
	"set_max":               function.setExtreme,
	"array_set_element":     function.setElement,
	"array_var_set_element": function.setElement,

	"bool2int":  func(f function) bool { return f.yields(1, f.operand(0)) },
	"int_abs":   func(f function) bool { return f.yields(1, f.operand(0).abs()) },
	"int_plus":  func(f function) bool { return f.yields(2, corners(f.operand(0), f.operand(1), add)) },
	"int_max":   func(f function) bool { return f.yields(2, corners(f.operand(0), f.operand(1), math.Max)) },
	"int_min":   func(f function) bool { return f.yields(2, corners(f.operand(0), f.operand(1), math.Min)) },
	"int_times": function.product,
	"int_div":   function.quotient,
	"int_mod":   function.remainder,
}

func (f function) boolean() bool { return f.result.Bool }

func (f function) linear() bool {
	coefs, terms := f.Arg(0).Array(), f.Arg(1).Array()
	var sum span
	var own int64 // the coefficient of the result
	for i, term := range terms.All() {
		if f.isResult(term) {
			own += coefs.At(i).Int()
		} else {
			sum = corners(sum, corners(f.spanOf(coefs.At(i)), f.spanOf(term), multiply), add)
		}
	}
	if own == 0 {
		return f.yields(2, sum)
	}
	difference := corners(f.operand(2), sum, func(a, b float64) float64 { return (a - b) * float64(own) })
	return (own == 1 || own == -1) && f.admits(difference)
}

func (f function) element() bool {
	index, array := f.operand(0), f.Arg(1).Array()
	if !f.isResult(f.Arg(2)) || index.lo < 1 || index.hi > float64(array.Len()) {
		return false
	}
	for i := int(index.lo); i <= int(index.hi); i++ {
		if !f.admits(f.spanOf(array.At(i - 1))) {
			return false
		}
	}
	return true
}

func (f function) extreme(pick func(a, b float64) float64, neutral float64) bool {
	s := span{neutral, neutral}
	for _, e := range f.Arg(1).Array().All() {
		s = corners(s, f.spanOf(e), pick)
	}
	return f.yields(0, s)
}

func (f function) product() bool {
	x, y := f.operand(0), f.operand(1)
	if f.Arg(0) == f.Arg(1) {
		x, y = x.abs(), y.abs()
	}
	return f.yields(2, corners(x, y, multiply))
}

func (f function) quotient() bool {
	divide := func(a, b float64) float64 { return math.Trunc(a / b) }
	return f.operand(1).abs().lo > 0 && f.yields(2, corners(f.operand(0), f.operand(1), divide))
}

func (f function) remainder() bool {
	x, y := f.operand(0), f.operand(1).abs()
	return y.lo > 0 && f.yields(2, span{max(min(x.lo, 0), 1-y.hi), min(max(x.hi, 0), y.hi-1)})
}

// yields reports whether argument i is the result, and can take all of s.
func (f function) yields(i int, s span) bool { return f.isResult(f.Arg(i)) && f.admits(s) }

func (f function) isResult(e flatzinc.Expr) bool {
	return (e.Kind() == flatzinc.KindVar || e.Kind() == flatzinc.KindFloatVar) && e.Var() == f.x
}

func (f function) admits(s span) bool {
	for _, r := range f.result.Domain {
		if bound(r.Min) <= s.lo && s.hi <= bound(r.Max) {
			return true
		}
	}
	return false
}

func (f function) operand(i int) span { return f.spanOf(f.Arg(i)) }

func (f function) spanOf(e flatzinc.Expr) span {
	if e.Kind() != flatzinc.KindVar {
		return span{float64(e.Int()), float64(e.Int())}
	}
	domain := f.model.Variable(e.Var()).Domain
	if len(domain) == 0 {
		return span{}
	}
	return span{bound(domain[0].Min), bound(domain[len(domain)-1].Max)}
}

// A span is an interval whose ends may be infinite.
type span struct{ lo, hi float64 }

func bound(v int64) float64 {
	if v == flatzinc.Infinity || v == -flatzinc.Infinity {
		return math.Copysign(math.Inf(1), float64(v))
	}
	return float64(v)
}

func (s span) abs() span { return span{max(s.lo, -s.hi, 0), max(-s.lo, s.hi)} }

// corners returns the values of an operation that is monotone in each operand.
func corners(x, y span, op func(a, b float64) float64) span {
	s := span{math.Inf(+1), math.Inf(-1)}
	for _, v := range [...]float64{op(x.lo, y.lo), op(x.lo, y.hi), op(x.hi, y.lo), op(x.hi, y.hi)} {
		// Opposite infinities cancel, and zero absorbs one.
		if math.IsNaN(v) {
			v = 0
		}
		s = span{min(s.lo, v), max(s.hi, v)}
	}
	return s
}

func add(a, b float64) float64      { return a + b }
func multiply(a, b float64) float64 { return a * b }
