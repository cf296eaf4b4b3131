package explain

import (
	"strings"
	"testing"

	"regsat/flatzinc"
)

func TestFingerprintSeesConstantsButNoOrder(t *testing.T) {
	of := func(text string) fingerprint {
		m, err := flatzinc.Read(strings.NewReader(text+"solve satisfy;"), "model.fzn")
		if err != nil {
			t.Fatal(err)
		}
		return fingerprintOf(m)
	}
	original := of("var 1..5: x; var 1..6: y; constraint int_lin_le([2,3], [x,y], 7);")
	for text, same := range map[string]bool{
		"var 1..6: y; var 1..5: x; constraint int_lin_le([3,2], [y,x], 7);": true,
		"var 1..5: x; var 1..6: y; constraint int_lin_le([2,4], [x,y], 7);": false,
		"var 1..5: x; var 1..7: y; constraint int_lin_le([2,3], [x,y], 7);": false,
	} {
		if (of(text) == original) != same {
			t.Errorf("%s: the same fingerprint is %v", text, !same)
		}
	}
}
