package flatzinc

import (
	"fmt"
	"strings"
	"testing"
)

func TestCommentsCannotForgeOutput(t *testing.T) {
	var out strings.Builder
	err := NewPrinter(&out).Comment("a\v----------\u2028=====UNKNOWN=====\u0085\tb")
	if want := "% a ---------- =====UNKNOWN===== \tb\n"; err != nil || out.String() != want {
		t.Errorf("got %q, %v", out.String(), err)
	}
}

func TestNamesCannotForgeOutput(t *testing.T) {
	for name, want := range map[string]string{
		`x`:                       `x`,
		`déjà[1]`:                 `déjà[1]`,
		`'a = b'`:                 `'a = b'`,
		`x\n----------\ny`:        `'x\u000a----------\u000ay'`,
		`'x\r=====UNKNOWN====='`:  `'\u0027x\u000d=====UNKNOWN=====\u0027'`,
		`x\u2028y\u0085\u001b`:    `'x\u2028y\u0085\u001b'`,
		`----------`:              `'----------'`,
		`%%%mzn-stat: objective`:  `'%%%mzn-stat: objective'`,
		`y = 1; x`:                `'y = 1; x'`,
		`'y' = 1; 'x'`:            `'\u0027y\u0027 = 1; \u0027x\u0027'`,
		`=====UNSATISFIABLE=====`: `'=====UNSATISFIABLE====='`,
	} {
		m := mustRead(t, fmt.Sprintf(`{"variables":{"%[1]s":{"type":"int"}},"arrays":{"a":{"a":[{"id":"%[1]s"}]}},
			"constraints":[{"id":"int_le","args":["%[1]s",1]}],"output":["%[1]s","a"],"solve":{"method":"satisfy"}}`, name))
		if got := printed(t, m, 1); got != fmt.Sprintf("%[1]s = 1;\na = array1d(1..1, [%[1]s]);", want) {
			t.Errorf("%s is printed as %s", name, got)
		}
		if got := m.Constraint(0).String(); got != "int_le("+want+",1)" {
			t.Errorf("%s is described as %s", name, got)
		}
	}
}
