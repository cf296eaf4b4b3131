package explain

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestWording(t *testing.T) {
	const (
		two       = "Conflict: these 2 constraints cannot hold together.\n"
		within    = "Conflict: this constraint cannot hold within the domains below.\n"
		restsOn   = "It rests on these domains: "
		isMinimal = "This conflict is minimal: no smaller part of it conflicts.\n"
		terms     = "var 1..3: x; var 1..3: y; var -2..2: t :: var_is_introduced; var 2..2: far :: var_is_introduced;\n" +
			"constraint int_lin_eq([1,-1,-1],[x,y,t],0) :: defines_var(t);\n"
	)
	for _, test := range []struct{ name, model, want string }{
		{"names, with a shared definition", terms + `
			constraint int_le(1,t) :: mzn_constraint_name("x\nfirst");
			constraint int_ne(x,y) :: mzn_constraint_name("apart");
			constraint int_le(t,0) :: mzn_constraint_name("y first") :: mzn_expression_name("on Monday");`,
			two + "  x first\n  y first: on Monday\n" + isMinimal + domainHint},
		{"names before FlatZinc", `var 1..3: x;
			constraint int_lt(x,1); constraint int_lt(3,x) :: mzn_expression_name("large");`,
			within + "  large\n" + restsOn + "x in 1..3.\n" + isMinimal + domainHint},
		{"a restriction under a name", terms + `
			constraint int_abs(t,far) :: defines_var(far);
			constraint int_le(x,far) :: mzn_constraint_name("a"); constraint int_le(2,x) :: mzn_constraint_name("b");`,
			two + "  a\n  b\n" + restsOn + "y in 1..3.\n" + isMinimal + domainHint},
		{"a restriction with a path of its own", terms + `
			constraint int_abs(t,far) :: defines_var(far) :: mzn_path("m.mzn|4|1|4|9|bin|'>=';m.mzn|4|1|4|5|ca|abs;");
			constraint int_eq(x,far) :: mzn_constraint_name("a");`,
			two + "  a\n  m.mzn:4:1\n" + restsOn + "y in 1..3.\n" + isMinimal + domainHint},
		{"a named restriction that another constraint sees in a domain", terms + `
			var 0..2: near :: var_is_introduced;
			constraint int_abs(t,far) :: defines_var(far) :: mzn_constraint_name("apart");
			constraint int_abs(t,near) :: defines_var(near) :: mzn_constraint_name("total, so harmless");
			constraint int_lin_le([1,1],[far,near],1) :: mzn_constraint_name("close");`,
			"Conflict: this constraint cannot hold.\n  close\n" + isMinimal + foldedHint + "apart\n" + domainHint},
		{"a name from the same item", `var 1..3: x;
			constraint int_le(x,1) :: mzn_path("m.mzn|4|1|4|9|bin|'/\\';m.mzn|4|1|4|3|bin|'<';");
			constraint int_le(2,x) :: mzn_path("m.mzn|4|1|4|9|bin|'/\\';m.mzn|4|6|4|9|bin|'<';") :: mzn_constraint_name("a");`,
			"Conflict: this constraint cannot hold.\n  a\n" + isMinimal + domainHint},
		{"a named definition that restricts nothing", terms + `
			var 0..2: near :: var_is_introduced;
			constraint int_abs(t,near) :: defines_var(near) :: mzn_constraint_name("first to use it");
			constraint int_le(1,near) :: mzn_constraint_name("apart"); constraint int_eq(x,y) :: mzn_constraint_name("equal");`,
			two + "  apart\n  equal\n" + isMinimal + domainHint},
		{"a term that an unknown constraint has made true", `var 1..3: x; var 1..3: y; var bool: p; var bool: b :: var_is_introduced = true;
			constraint bool_xor(b,p) :: mzn_constraint_name("innocent") :: mzn_path("m.mzn|4|1|4|20|bin|'xor';");
			constraint int_lt(x,y) :: mzn_constraint_name("innocent") :: mzn_path("m.mzn|4|1|4|20|bin|'xor';m.mzn|4|2|4|6|bin|'<';");
			constraint int_lt(y,x) :: mzn_constraint_name("a");`,
			two + "  a\n  another constraint that demands the term at m.mzn:4:2\n" + isMinimal + domainHint},
		{"an equation that is a declaration", `var 1..3: x; var 1..3: y = x; constraint int_lt(x,y) :: mzn_constraint_name("a");`,
			"Conflict: this constraint cannot hold.\n  a\n" + isMinimal + mergedHint + "y = x\n" + domainHint},
		{"an implication without annotations", `var 1..3: x; var bool: b :: var_is_introduced;
			constraint bool_clause([b],[]) :: mzn_constraint_name("a"); constraint int_lt_imp(3,x,b);`,
			within + "  a\n" + restsOn + "x in 1..3.\n" + isMinimal + domainHint},
		{"FlatZinc", `var 1..3: X_INTRODUCED_0_; var 1..3: X_INTRODUCED_1_; var bool: X_INTRODUCED_2_ :: var_is_introduced;
			array [1..4] of var int: a :: output_array([0..1,5..6]) = [1,X_INTRODUCED_0_,X_INTRODUCED_1_,1];
			constraint int_lt(X_INTRODUCED_0_,X_INTRODUCED_1_);
			constraint bool_clause([X_INTRODUCED_2_],[]);
			constraint int_eq_imp(X_INTRODUCED_0_,3,X_INTRODUCED_2_) :: defines_var(X_INTRODUCED_2_);`,
			two + "  int_lt(a[0,6],a[1,5]) (FlatZinc line 3)\n" +
				"  bool_clause([X_INTRODUCED_2_],[]) where int_eq_imp(a[0,6],3,X_INTRODUCED_2_) (FlatZinc line 4)\n" +
				restsOn + "a[1,5] in 1..3.\n" + isMinimal + namingHint + "\n" + domainHint},
		{"domains behind a sum and an alias", `var 1..3: x; var 1..9: y; var {1,3}: z = y; var 1..5: w = 2; var 0..9: idle;
			var 2..12: t :: var_is_introduced; constraint int_plus(x,y,t) :: defines_var(t);
			constraint int_lin_le([-1,-1,0],[t,w,idle],-16) :: mzn_constraint_name("a");`,
			within + "  a\n" + restsOn + "x in 1..3; y in 1..9; w = 2.\n" + isMinimal + mergedHint + "z = y\n" + domainHint},
		{"an empty domain", "var 1..3: x;\nvar 1..0: y; constraint int_lt(x,x);",
			domainsAlone + "\n  y has no possible value (FlatZinc line 2)"},
		{"aliases", "var 1..9: x;\nvar 1..2: y = x;\nvar 3..4: z = x;",
			domainsAlone + "\n  y has no possible value (FlatZinc line 2)"},
		{"a value outside its domain", "var 1..2: x = 3;", domainsAlone + "\n  x has no possible value (FlatZinc line 1)"},
		{"a subset with no verdict", `var int: x; var int: y;
			constraint int_lin_eq([1,-4611686018427387904],[x,y],0) :: mzn_constraint_name("huge");
			constraint int_le(2,y) :: mzn_constraint_name("huge");
			constraint int_le(x,0) :: mzn_constraint_name("small");`,
			two + "  huge\n  small\n" + caveats[undecided] + "\n" + domainHint},
	} {
		t.Run(test.name, func(t *testing.T) {
			c, err := Model(t.Context(), read(t, test.model+satisfy), Options{})
			if err != nil || c.String() != test.want {
				t.Errorf("got %v and\n%v\nwant\n%s", err, c, test.want)
			}
		})
	}
}

func TestOnlyAnUnfinishedListIsCut(t *testing.T) {
	const n = maxUnfinished + 7
	text := "var 1..3: x;\n" + strings.Repeat("constraint int_lt(x,1);\n", n)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c, err := Model(ctx, read(t, text+satisfy), Options{})
	if err != nil || !strings.Contains(c.String(), "\n  ... and 7 more\n"+caveats[stopped]) {
		t.Errorf("got %v and\n%v", err, c)
	}
	c.outcome = minimal
	if lines := strings.Count(c.String(), "\n  int_lt"); lines != n {
		t.Errorf("%d of %d groups are listed", lines, n)
	}
}

func TestNoCoreWithoutAssumptions(t *testing.T) {
	opts := Options{Found: func(c Conflict) { t.Errorf("reported %v", c) }}
	if c, err := Core(t.Context(), read(t, "var 1..0: x;"+satisfy), opts); err != nil || c.String() != "" {
		t.Errorf("got %q and %v", c, err)
	}
	constant := read(t, "var bool: p; constraint fzn_assume([p]); solve minimize 7;")
	if c, err := OptimalCore(t.Context(), constant, Optimum{7, "7"}, opts); err != nil || c.String() != "" {
		t.Errorf("got %q and %v", c, err)
	}
}

func TestPlaces(t *testing.T) {
	const loop = "/d/m.mzn|9|12|9|59|ca|forall;/d/m.mzn|9|12|9|59|ac;/d/m.mzn|9|19|9|19|i=1;"
	for path, want := range map[string]string{
		"":             "",
		"m.mzn|1":      "",
		"|0|0|0|0|al;": "",
		`C:\d\m.mzn|6|36|6|51|ca|\4@all_different;C:\mzn\std\all_different.mzn|12|4|13|36|bin|'/\';`: "m.mzn:6:36",
		"/std/m.mzn|2|1|2|9|l;/std/m.mzn|2|5|2|9|bin|'=';|0|0|0|0|ca|int_le;":                        "m.mzn:2:5",
		"m.mzn|13|10|13|10|id|z;m.mzn|13|1|13|10|vd;m.mzn|13|14|13|24|bin|'*';":                      "m.mzn:13:14",

		loop + `/d/m.mzn|9|39|9|58|bin|'\/';/d/m.mzn|9|50|9|58|bin|'<=';`: "m.mzn:9:39 (i=1)",
		loop + `/d/m.mzn|9|39|9|58|bin|'/\';/d/m.mzn|9|50|9|58|bin|'<=';`: "m.mzn:9:50 (i=1)",
		"m.mzn|1|1|1|9|ac;m.mzn|1|2|1|2|s=" + strings.Repeat("é", 99):     "m.mzn:1:1 (s=" + strings.Repeat("é", 58) + "...)",

		loop + `/d/m.mzn|9|25|9|25|s="a;b|c";/d/m.mzn|9|39|9|58|bin|'=';`:                   `m.mzn:9:39 (i=1, s="a;b|c")`,
		loop + "/d/m.mzn|9|39|9|58|ca|apart;/d/p.mzn|5|43|5|55|bin|'>=';":                   "p.mzn:5:43, called from m.mzn:9:39 (i=1)",
		loop + "/d/m.mzn|9|39|9|58|ca|exists;/d/m.mzn|9|39|9|58|ac;/d/m.mzn|9|46|9|46|j=2;": "m.mzn:9:39 (i=1)",
		loop + "/d/m.mzn|9|39|9|58|ca|nvalue;/x/mznlib/f.mzn|5|1|5|9|ca|forall;":            "m.mzn:9:39 (i=1)",
	} {
		if got := placeOf(path).label; got != want {
			t.Errorf("%s\n got %q\nwant %q", path, got, want)
		}
	}
}

// Each definition is total with the first domain for r, and not with the second.
func TestTotality(t *testing.T) {
	for _, test := range [][3]string{
		{"int_lin_eq([2,-1,1],[x,r,y],1)", "-3..9", "-2..9"},
		{"int_lin_eq([1,1],[u,r],1)", "int", "-9..9"},
		{"bool_lin_eq([2,3],[p,true],r)", "3..5", "3..4"},
		{"bool2int(p,r)", "0..1", "1..1"},
		{"int_abs(x,r)", "0..3", "1..3"},
		{"int_plus(x,y,r)", "0..7", "{0,7}"},
		{"int_times(x,y,r)", "-8..12", "-7..12"},
		{"int_times(x,x,r)", "0..9", "0..8"},
		{"int_div(x,y,r)", "-1..1", "0..1"},
		{"int_mod(x,y,r)", "-2..3", "-2..2"},
		{"int_max(x,y,r)", "2..4", "2..3"},
		{"int_min(x,y,r)", "-2..3", "-1..3"},
		{"array_int_maximum(r,[x,y])", "2..4", "3..4"},
		{"array_int_minimum(r,[x,y])", "-2..3", "-2..2"},
		{"array_int_element(y,[0,5,7,9],r)", "{5,7,9}", "5..8"},
		{"regsat_count_eq([x,y],2,r)", "0..2", "0..1"},
	} {
		got := []bool{totalWith(t, test[0], test[1]), totalWith(t, test[0], test[2])}
		if !slices.Equal(got, []bool{true, false}) {
			t.Errorf("%q: got %v", test, got)
		}
	}
	for _, partial := range []string{"int_div(y,x,r)", "array_int_element(y,[1,2,3],r)", "int_lin_eq([1,2],[x,r],0)", "int_le_reif(x,r,p)"} {
		if totalWith(t, partial, "int") {
			t.Errorf("%s is not total", partial)
		}
	}
}

func totalWith(t *testing.T, definition, domain string) bool {
	m := read(t, fmt.Sprintf(
		"var -2..3: x; var 2..4: y; var int: u; var bool: p; var %s: r; constraint %s :: defines_var(r);", domain, definition)+satisfy)
	return isTotal(m, m.Constraint(0), m.Constraint(0).Defines())
}
