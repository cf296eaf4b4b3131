package flatzinc

import (
	"fmt"
	"strings"
	"testing"
)

// chain returns, in both formats, a model in the compiler's style that has n
// reified inequalities over scattered variables. All zeros is a solution.
func chain(n int) (text, json string) {
	var decls, constraints, jsonDecls, jsonConstraints []string
	name := func(i int) string { return fmt.Sprintf("X_INTRODUCED_%d_", i) }
	for i := range n {
		x, y, b := name(2*i), name(2*(i*7919%n)), name(2*i+1)
		decls = append(decls, fmt.Sprintf("var 0..%d: %s;\nvar bool: %s ::var_is_introduced :: is_defined_var;", i%100, x, b))
		constraints = append(constraints, fmt.Sprintf("constraint int_lin_le_reif([1,-1],[%s,%s],-5,%s):: defines_var(%[3]s);", x, y, b))
		jsonDecls = append(jsonDecls, fmt.Sprintf(`%q : { "type" : "int", "domain" : [[0, %d]] },
			%q : { "type" : "bool", "introduced": true, "defined" : true }`, x, i%100, b))
		jsonConstraints = append(jsonConstraints,
			fmt.Sprintf(`{ "id" : "int_lin_le_reif", "args" : [[1, -1], [%q, %q], -5, %q], "defines" : %[3]q}`, x, y, b))
	}
	return strings.Join(append(decls, constraints...), "\n") + satisfy,
		document(strings.Join(jsonDecls, ",\n"), strings.Join(jsonConstraints, ",\n"), satisfyJSON)
}

func TestFormatsAgreeOnALargeModel(t *testing.T) {
	text, json := chain(5000)
	if m := mustRead(t, text); m.NumConstraints() != 5000 || dump(m) != dump(mustRead(t, json)) {
		t.Error("the text and the JSON of one model are read differently")
	}
}

func BenchmarkRead(b *testing.B) {
	text, json := chain(100_000)
	for _, format := range []struct{ name, input string }{{"text", text}, {"json", json}} {
		b.Run(format.name, func(b *testing.B) {
			b.SetBytes(int64(len(format.input)))
			b.ReportAllocs()
			for b.Loop() {
				mustRead(b, format.input)
			}
		})
	}
}

func BenchmarkCheck(b *testing.B) {
	text, _ := chain(100_000)
	m := mustRead(b, text)
	values := make([]int64, m.NumVars())
	for b.Loop() {
		if err := m.Check(values); err != nil {
			b.Fatal(err)
		}
	}
}
