//go:build unix

package tests

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

func TestHarness(t *testing.T) {
	model := file(t, "staircase.mzn", staircase)
	list := filepath.Join(filepath.Dir(model), "list.tsv")
	const rows = "name\tkind\texpected\tmodel\tdata\n" +
		"right\tmax\toptimum=4\tstaircase.mzn\t-\n" +
		"misprint\tmax\toptimum=5\tstaircase.mzn\t-\n"
	if err := os.WriteFile(list, []byte(rows), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := command(t, "go", "run", "./bench", list, testID+" -f", "--checker", testID, "--seconds", "60")
	cmd.Env = minizinc(t).Env
	o := finish(t, cmd)
	for _, pattern := range []string{
		`right +\| +closed +4 +[\d.]+ +[1-9][\d.]*\n`, // the last column is the memory
		`misprint +\| +wrong +4 .*5 is published`,
		`1 of 2 closed, 1 wrong, 0 failed, 0 unchecked`,
	} {
		if o.code != 1 || !regexp.MustCompile(pattern).MatchString(o.stdout) {
			t.Errorf("want exit 1 and %q; got %v", pattern, o)
		}
	}
}

func TestHarnessConverts(t *testing.T) {
	check := func(t *testing.T, want string, args ...string) {
		cmd := command(t, "go", append([]string{"run", "./bench", "bench/testdata/list.tsv", "--checker", testID}, args...)...)
		cmd.Env = minizinc(t).Env
		checkSays(t, succeed(t, cmd), want+" closed, 0 wrong, 0 failed, 0 unchecked")
	}
	check(t, "3 of 3", testID+" -f")
	t.Run("cbc", func(t *testing.T) {
		if _, err := exec.LookPath("cbc"); err != nil {
			t.Skip(err)
		}
		check(t, "1 of 1", "cbc", "--suite", "linear")
	})
}
