package explain

import (
	"strings"
	"testing"
)

func TestRenamer(t *testing.T) {
	spell := strings.NewReplacer("<", "X_INTRODUCED_", ">", "_").Replace
	rename := Renamer(read(t, spell(`var int: <0>; var int: <1>; var int: <2>; var int: <3>; var int: <4>; var int: <5>;
		var int: cost = <2>;
		array [1..2] of var int: grid :: output_array([0..0,4..5]) = [1,<0>];
		array [1..2] of var int: hidden = [<0>,<1>];
		array [1..1] of var int: <9> = [<5>];
		constraint int_times(<0>,cost,<4>) :: defines_var(<4>);
		solve minimize <3>;`)))
	got := rename(spell("<0>; <1>; <2>; <3>; <4>; <5>"))
	want := spell("grid[0,5]; element 2 of hidden; cost; the objective; the result of int_times(grid[0,5],cost,_); <5>")
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
