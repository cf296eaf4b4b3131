package relax

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/internal/cuts"
)

func TestTighteningLowersALargeCoefficient(t *testing.T) {
	// x <= 1000 y, where x has come down to 0..7.
	row := cuts.Row{Terms: []cuts.Term{{Col: 0, Coef: 1}, {Col: 1, Coef: -1000}}, Lo: -cuts.Infinity, Hi: 0}
	tighten(&row, func(col cuts.Col) (lo, hi int64) { return 0, [...]int64{7, 1}[col] })
	if row.Terms[1].Coef != -7 || row.Hi != 0 {
		t.Errorf("got %v, want x <= 7 y", row)
	}
}

func TestTighteningKeepsTheIntegerSolutions(t *testing.T) {
	const columns, width = 3, 3
	rapid.Check(t, func(t *rapid.T) {
		var lo, hi [columns]int64
		row := cuts.Row{Lo: -cuts.Infinity, Hi: rapid.Int64Range(-60, 60).Draw(t, "bound")}
		if rapid.Bool().Draw(t, "lower") {
			row.Lo, row.Hi = row.Hi, cuts.Infinity
		}
		for col := range cuts.Col(columns) {
			lo[col] = rapid.Int64Range(-2, 2).Draw(t, "lo")
			hi[col] = lo[col] + rapid.Int64Range(0, width-1).Draw(t, "span")
			row.Terms = append(row.Terms, cuts.Term{Col: col, Coef: rapid.Int64Range(-30, 30).Draw(t, "coef")})
		}
		tightened := row
		tightened.Terms = slices.Clone(row.Terms)
		tighten(&tightened, func(col cuts.Col) (int64, int64) { return lo[col], hi[col] })
		for x := lo[0]; x <= hi[0]; x++ {
			for y := lo[1]; y <= hi[1]; y++ {
				for z := lo[2]; z <= hi[2]; z++ {
					if holds(row, x, y, z) != holds(tightened, x, y, z) {
						t.Fatalf("%v and %v differ at %d, %d, %d", row, tightened, x, y, z)
					}
				}
			}
		}
	})
}

func holds(row cuts.Row, values ...int64) bool {
	var activity int64
	for _, t := range row.Terms {
		activity += t.Coef * values[t.Col]
	}
	return row.Lo <= activity && activity <= row.Hi
}
