package signedtest

import (
	"fmt"
	"reflect"
	"strings"

	"regsat/solver/signed"
)

// Dump prints the domains, clauses and constraints of f, one on each line.
func Dump(f *signed.Formula) string {
	var b strings.Builder
	for x := signed.Zero + 1; int(x) < f.NumVars(); x++ {
		fmt.Fprintf(&b, "x%d in %s\n", x, format(reflect.ValueOf(f.Domain(x))))
	}
	for lits := range f.Clauses() {
		fmt.Fprintf(&b, "clause %s\n", format(reflect.ValueOf(lits)))
	}
	for c := range f.Constraints() {
		v := reflect.ValueOf(c).Elem()
		fmt.Fprintf(&b, "%s%s\n", v.Type().Name(), format(v))
	}
	return b.String()
}

func format(v reflect.Value) string {
	switch v := v.Interface().(type) {
	case signed.Var:
		return fmt.Sprintf("x%d", v)
	case signed.View:
		return formatView(v)
	case signed.Term:
		return fmt.Sprintf("%d*x%d", v.Coef, v.Var)
	case signed.Operator:
		return [...]string{"times", "div", "mod", "pow"}[v]
	case signed.Interval:
		if v.Min == v.Max {
			return fmt.Sprint(v.Min)
		}
		return fmt.Sprintf("%d..%d", v.Min, v.Max)
	case signed.Lit:
		if v.Var == signed.Zero {
			return fmt.Sprint(signed.Assignment{0}.Holds(v))
		}
		return v.String()
	}
	var parts []string
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			parts = append(parts, v.Type().Field(i).Name+": "+format(v.Field(i)))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, format(v.Index(i)))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	}
	return fmt.Sprint(v)
}

func formatView(v signed.View) string {
	if v.Var == signed.Zero {
		return fmt.Sprint(v.Offset)
	}
	s := fmt.Sprintf("x%d", v.Var)
	if v.Negated {
		s = "-" + s
	}
	if v.Offset != 0 {
		s += fmt.Sprintf("%+d", v.Offset)
	}
	return s
}
