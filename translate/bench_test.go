package translate_test

import (
	"fmt"
	"strings"
	"testing"

	"regsat/translate"
)

// chain returns a model of n steps, each with the commonest constraints of
// compiled MiniZinc.
func chain(n int) string {
	var declarations, constraints strings.Builder
	declarations.WriteString("array [1..3] of int: weights = [3,-2,5];\nvar 0..100: x0;\n")
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&declarations, `var 0..100: x%[1]d :: output_var;
var bool: a%[1]d :: var_is_introduced :: is_defined_var;
var bool: b%[1]d :: var_is_introduced :: is_defined_var;
var 0..1: i%[1]d :: var_is_introduced :: is_defined_var;
`, i)
		fmt.Fprintf(&constraints, `constraint int_eq_reif(x%[1]d,7,a%[1]d) :: defines_var(a%[1]d);
constraint bool2int(a%[1]d,i%[1]d) :: defines_var(i%[1]d);
constraint int_lin_le_reif(weights,[x%[1]d,x%[2]d,i%[1]d],9,b%[1]d) :: defines_var(b%[1]d);
constraint bool_clause([b%[1]d],[a%[1]d]);
`, i, i-1)
	}
	return declarations.String() + constraints.String() + "solve satisfy;\n"
}

func BenchmarkTranslate(b *testing.B) {
	for _, n := range []int{1_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			text := chain(n)
			m := read(b, text)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := translate.Translate(m, translate.Options{Encoding: translate.Lazy}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
