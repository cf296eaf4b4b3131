package translate_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"
)

// TestDenseElement has too many pairs of a position and a value for a Boolean each.
func TestDenseElement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		wide := []int64{0, 1, 2, 3, 4, 5, 6, 7, 9}
		results := []int64{1, 2, 3, 5, 6, 7, 8, 9}
		in := instance{candidates: [][]int64{{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, wide, wide, results}}
		in.text = shown("1..12", "i") + shown("{"+listed(wide)+"}", "x y") + shown("{"+listed(results)+"}", "r")
		entry := rapid.SampledFrom([]string{"x", "y", "x", "y", "x", "y", "i", "r", "3"})
		in.text += fmt.Sprintf("constraint array_var_int_element(i,%s,r);\n", bracket(rapid.SliceOfN(entry, 12, 12).Draw(t, "array")))
		in.text += fmt.Sprintf("constraint int_lin_eq([1,2,3],[i,x,y],%d);\nsolve satisfy;", rapid.IntRange(15, 40).Draw(t, "sum"))
		in.check(t)
	})
}
