package tests

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The image cannot be built without Docker, so this takes its steps outside one.
func TestChallengeEntry(t *testing.T) {
	u := newUser(t)
	binary, err := build()
	must(t, err)
	layout, err := filepath.Abs("../challenge/layout.sh")
	must(t, err)
	entry, dot := filepath.Join(t.TempDir(), "entry"), filepath.Dir(u.solvers)
	u.run("sh", layout, binary, entry)
	must(t, os.Rename(entry, dot))

	// The base image has a solver of its own there.
	placeholder := `{"id": "org.minizinc.mznc", "name": "Placeholder", "version": "1.0.0", "executable": "false"}`
	must(t, os.WriteFile(filepath.Join(u.solvers, "challenge.msc"), []byte(placeholder), 0o600))
	u.run(u.installed("regsat"), "doctor", "--minizinc", driver(t))
	if o := finish(t, u.as(command(t, "sh", layout, binary, dot))); o.code == 0 {
		t.Errorf("the script wrote into a folder that exists: %v", o)
	}

	dockerfile, err := os.ReadFile("../challenge/Dockerfile")
	must(t, err)
	checkSays(t, outcome{stdout: string(dockerfile)},
		"\nRUN sh challenge/layout.sh /regsat /entry\n",
		"\nFROM minizinc/mznc2026:latest\nCOPY --from=build /entry/ /root/.minizinc/\n",
		"\nRUN /root"+strings.TrimPrefix(u.installed("regsat"), u.home)+" doctor\n")

	jobshop, err := filepath.Abs("../examples/jobshop.mzn")
	must(t, err)
	u.env = []string{"MEMORY_LIMIT=16384", "NUM_CPUS=8"}
	for class, flags := range map[string]string{"fixed": "", "free": "-f", "parallel": "-p 8"} {
		t.Run(class, func(t *testing.T) {
			run := func(args ...string) outcome {
				t.Helper()
				line := strings.Fields("-i --output-mode dzn --output-objective " + flags)
				return succeed(t, u.as(command(t, driver(t), append(line, args...)...)))
			}
			expectation{some, "_objective = 55;", complete}.check(t, run(jobshop))
			expectation{count: 1, last: "q = "}.check(t, run(file(t, "queens.mzn", queens)))
			withData := run(file(t, "queens.mzn", queens+"int: k; constraint q[1] = k;"), file(t, "k.dzn", "k = 1;"))
			expectation{status: unsatisfiable}.check(t, withData)

			steps := file(t, "staircase.mzn", staircase)
			if o := run(steps, "-v"); !strings.Contains(o.stderr, "org.regsat.regsat/regsat") {
				t.Errorf("the default solver is another: %v", o)
			}
			want := []string{"x = 1; y = 4; _objective = 1;", "x = 2; y = 3; _objective = 2;",
				"x = 3; y = 2; _objective = 3;", "x = 4; y = 1; _objective = 4;"}
			if class == "fixed" {
				if o := run(steps); !slices.Equal(o.solutions, want) {
					t.Errorf("the search does not follow the annotation: %v", o)
				}
			}
		})
	}
}
