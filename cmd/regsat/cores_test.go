package main

import (
	"strings"
	"testing"

	"regsat/cmd/regsat/internal/run"
)

func TestChallengeCores(t *testing.T) {
	for name, c := range map[string]struct {
		cores, memory string
		job           run.Job
		want          int
		warns         bool
	}{
		"the parallel class":    {cores: "8", memory: "1000", job: run.Job{Workers: 4}, want: 8},
		"fewer cores":           {cores: "2", memory: "1000", job: run.Job{Workers: 4}, want: 4},
		"the other classes":     {cores: "8", memory: "1000", job: run.Job{Workers: 1}, want: 1},
		"outside the Challenge": {cores: "8", job: run.Job{Workers: 4}, want: 4},
		"a repeatable run":      {cores: "8", memory: "1000", job: run.Job{Workers: 4, Deterministic: true}, want: 4},
		"a bad value":           {cores: "all", memory: "1000", job: run.Job{Workers: 4}, want: 4, warns: true},
	} {
		t.Setenv("NUM_CPUS", c.cores)
		t.Setenv("MEMORY_LIMIT", c.memory)
		var stderr strings.Builder
		s := settings{Job: c.job}
		s.Stderr = &stderr
		s.useChallengeCores()
		if s.Workers != c.want || strings.Contains(stderr.String(), "NUM_CPUS") != c.warns {
			t.Errorf("%s: %d workers, and the warning %q", name, s.Workers, stderr.String())
		}
	}
}
