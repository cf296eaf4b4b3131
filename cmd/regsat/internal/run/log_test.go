package run

import (
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"regsat/solver"
	"regsat/solver/signed"
)

func TestPercentGap(t *testing.T) {
	for want, step := range map[string]solver.Step{
		"0.00%":   {Solved: true},
		"20.00%":  {Solved: true, Objective: 100, Bound: 80},
		"25.00%":  {Solved: true, Objective: -80, Bound: -100},
		"700.00%": {Solved: true, Objective: 0, Bound: -7},
		"200.00%": {Solved: true, Objective: signed.MaxValue, Bound: -signed.MaxValue},
		">999%":   {Solved: true, Objective: 1, Bound: signed.MaxValue},
		"-":       {Solved: true, Objective: 3, Bound: -signed.Infinity},
	} {
		if got := (gauge{}).percentGap(step); got != want {
			t.Errorf("percentGap(%+v) = %s, want %s", step, got, want)
		}
	}
}

func TestTableIsAlignedAndThinsOutBounds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		table := &table{logger: logger{&out, time.Now()}, pause: time.Second}
		table.fit(signed.Interval{Min: -1e10, Max: 1e6}, gauge{})
		climb := func(objective, from, to int64) {
			for bound := from; bound <= to; bound++ {
				table.add(solver.Step{Solved: true, Objective: objective, Bound: bound, Strategy: "core"})
			}
		}
		table.add(solver.Step{Bound: -1e10, Strategy: "shaving"})
		table.add(solver.Step{Solved: true, Objective: 9000, Bound: -1e10, Strategy: "relax_and_reconstruct"})
		climb(9000, 1, 2000)
		table.add(solver.Step{Solved: true, Objective: 8000, Bound: 2000, Strategy: "lns time window"})
		climb(8000, 2001, 4000)
		time.Sleep(1500 * time.Millisecond)
		climb(8000, 4001, 6000)
		table.close()
		climb(8000, 6001, 6002)
		time.Sleep(time.Minute)
		synctest.Wait()

		want := []string{
			"     time     objective         bound      gap  strategy",
			"    0.00s             -  -10000000000        -  shaving",
			"    0.00s          9000  -10000000000    >999%  relax_and_reconstruct",
			"    0.00s          8000          2000   75.00%  lns time window",
			"    1.00s          8000          4000   50.00%  core",
			"    1.50s          8000          6000   25.00%  core",
			"",
		}
		if !slices.Equal(strings.Split(out.String(), "\n"), want) {
			t.Errorf("the table is\n%s", &out)
		}
	})
}
