package run

import (
	"slices"
	"testing"

	"regsat/solver"
)

func TestEndingHoldsWhatIsNotYetPrinted(t *testing.T) {
	const seven, six = "x = 7;\n----------\n", "x = 6;\n----------\n"
	for name, c := range map[string]struct {
		job    Job
		values []int64
		status solver.Status
		want   []string
	}{
		"held back":     {values: []int64{7, 6}, status: solver.Complete, want: []string{seven, six, six + "==========\n"}},
		"printed":       {job: Job{All: true}, values: []int64{7, 6}, status: solver.Satisfiable, want: []string{""}},
		"unsatisfiable": {status: solver.Unsatisfiable, want: []string{"=====UNSATISFIABLE=====\n"}},
	} {
		var got []string
		c.job.Ending = func(text []byte) error {
			got = append(got, string(text))
			return nil
		}
		_, err := runWith(t.Context(), c.job, func(yield yieldFunc) solver.Status {
			for _, x := range c.values {
				yield(x)
			}
			return c.status
		})
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q and %v, want %q", name, got, err, c.want)
		}
	}
}
