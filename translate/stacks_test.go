package translate_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

// TestStackedBoxes draws boxes that can hardly move along one axis, so that many cross one line.
func TestStackedBoxes(t *testing.T) {
	stacked := 0
	rapid.Check(t, func(t *rapid.T) {
		var in instance
		var operands [4][]string
		operand := func(k int, lo, hi int64) { // hi is lo or lo + 1
			name := fmt.Sprint(lo)
			if lo < hi {
				name = fmt.Sprint("v", len(in.candidates))
				in.text += shown(fmt.Sprintf("%d..%d", lo, hi), name)
				in.candidates = append(in.candidates, []int64{lo, hi})
			}
			operands[k] = append(operands[k], name)
		}
		axis := rapid.IntRange(0, 1).Draw(t, "axis")
		loose := rapid.IntRange(0, 6).Draw(t, "loose box")
		for i := range 7 {
			start := rapid.Int64Range(0, 2).Draw(t, "start")
			place := int64(i) - rapid.Int64Range(0, 1).Draw(t, "place")
			var play int64
			if i == loose {
				play = 1
			}
			width := 3 - rapid.Int64Range(0, 1).Draw(t, "width")
			operand(axis, start, start+play)
			operand(1-axis, place, place+1)
			operand(2+axis, width, width)
			operand(3-axis, 1-play*rapid.Int64Range(0, 1).Draw(t, "height"), 1)
		}
		name := rapid.SampledFrom([]string{"regsat_diffn", "regsat_diffn_nonstrict"}).Draw(t, "name")
		in.text += fmt.Sprintf("constraint %s(%s,%s,%s,%s);\nsolve satisfy;",
			name, bracket(operands[0]), bracket(operands[1]), bracket(operands[2]), bracket(operands[3]))
		in.check(t)
		for c := range translation(t, in.text).Formula.Constraints() {
			if _, ok := c.(*signed.Disjunctive); ok {
				stacked++
			}
		}
	})
	if stacked == 0 {
		t.Error("no stack was found")
	}
}

// Pairs alone would have to try the orders of the boxes.
func TestAStackThatIsTooHighFailsAtOnce(t *testing.T) {
	const names = "a b c d e f g h i j k"
	text := shown("0..19", names) + "constraint regsat_diffn([0,1,2,3,4,0,1,2,3,4,50],[a,b,c,d,e,f,g,h,i,j,k]," +
		"[5,5,5,5,5,6,6,6,6,6,1],[2,2,2,2,2,2,3,3,3,4,40]);\nsolve satisfy;"
	tr, err := translate.Translate(read(t, text), translate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(t.Context(), tr.Formula, solver.Options{}, func(solver.Solution) bool { return false })
	if err != nil || result.Status != solver.Unsatisfiable || result.Stats.Conflicts > 10 {
		t.Errorf("got %+v, %v\n%s", result, err, signedtest.Dump(tr.Formula))
	}
}
