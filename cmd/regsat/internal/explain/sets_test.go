package explain

import (
	"context"
	"strings"
	"testing"

	"regsat/flatzinc"
)

// The union is defined under the name of a constraint that is not to blame.
func TestSharedSetTerm(t *testing.T) {
	m, err := flatzinc.Read(strings.NewReader(`
		var set of 1..3: s; var set of 1..3: t;
		var set of 1..3: u :: var_is_introduced :: is_defined_var;
		constraint set_union(s,t,u) :: defines_var(u) :: mzn_constraint_name("innocent");
		constraint set_in(1,u) :: mzn_constraint_name("innocent");
		constraint set_card(u,1) :: mzn_constraint_name("small union");
		constraint set_card(s,2) :: mzn_constraint_name("large part");
		solve satisfy;`), "test.fzn")
	if err != nil {
		t.Fatal(err)
	}
	conflict, err := Model(context.Background(), m, Options{})
	if text := conflict.String(); err != nil || strings.Contains(text, "innocent") ||
		!strings.Contains(text, "small union") || !strings.Contains(text, "large part") {
		t.Errorf("%v\n%s", err, text)
	}
}
