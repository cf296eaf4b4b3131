package explain

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"regsat/flatzinc"
)

// This file writes the types of variables as FlatZinc does.

// sortOf returns the word that starts the names of the builtins on a type.
func sortOf(typ string) string {
	switch {
	case typ == "bool":
		return "bool"
	case strings.HasPrefix(typ, "set of"):
		return "set"
	case typ == "float" || strings.Contains(strings.ReplaceAll(typ, "..", ""), "."):
		return "float"
	}
	return "int"
}

func typeOf(v flatzinc.Variable) string {
	switch {
	case v.Bool:
		return "bool"
	case v.Float && slices.Equal(v.FloatDomain, allFloats):
		return "float"
	case v.Float:
		return spellFloatSet(v.FloatDomain)
	case slices.Equal(v.Domain, allIntegers):
		return "int"
	}
	return spellSet(v.Domain)
}

var (
	allIntegers = flatzinc.Set{{Min: -flatzinc.Infinity, Max: flatzinc.Infinity}}
	allFloats   = flatzinc.FloatSet{{Min: math.Inf(-1), Max: math.Inf(+1)}}
)

// isBounded reports whether the type of a variable leaves out any value of its sort.
func isBounded(v flatzinc.Variable) bool { return typeOf(v) != sortOf(typeOf(v)) }

func setTypeOf(set flatzinc.Expr) string {
	var universe flatzinc.Set
	for _, r := range possibleElements(set) {
		universe = append(universe, flatzinc.Interval(r))
	}
	return "set of " + spellSet(universe)
}

func spellSet(s flatzinc.Set) string {
	if len(s) == 0 {
		return "{}"
	}
	end := func(v int64) string {
		switch v {
		case flatzinc.Infinity:
			return "infinity"
		case -flatzinc.Infinity:
			return "-infinity"
		}
		return strconv.FormatInt(v, 10)
	}
	ranges := make([]string, len(s))
	for i, r := range s {
		ranges[i] = end(r.Min) + ".." + end(r.Max)
	}
	return strings.Join(ranges, " union ")
}

func spellFloatSet(s flatzinc.FloatSet) string {
	if len(s) == 0 {
		return "1.0..0.0"
	}
	end := func(v float64) string {
		if math.IsInf(v, 0) {
			return strings.NewReplacer("+", "", "Inf", "infinity").Replace(fmt.Sprint(v))
		}
		digits, exponent, isScientific := strings.Cut(strconv.FormatFloat(v, 'g', -1, 64), "e")
		if !strings.Contains(digits, ".") {
			digits += ".0"
		}
		if isScientific {
			return digits + "e" + exponent
		}
		return digits
	}
	ranges := make([]string, len(s))
	for i, r := range s {
		ranges[i] = end(r.Min) + ".." + end(r.Max)
	}
	return strings.Join(ranges, " union ")
}
