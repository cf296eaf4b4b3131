package tests

import (
	"archive/zip"
	"encoding/json"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// userOfFirstRelease has all that the installer of 0.1.0 wrote, except that a script
// stands in for the program.
func userOfFirstRelease(t *testing.T) *user {
	t.Helper()
	u := newUser(t)
	stored, err := zip.OpenReader("testdata/installation-0.1.0.zip")
	must(t, err)
	defer stored.Close()
	must(t, os.CopyFS(u.solvers, stored))
	script(t, u.installed("regsat"), "echo RegSAT 0.1.0")
	return u
}

// filesOf returns the contents of the files below a folder, by their relative paths.
func filesOf(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(text)
		return err
	}))
	return files
}

func TestInstallOverTheFirstRelease(t *testing.T) {
	u := userOfFirstRelease(t)
	checkSays(t, u.doctor(), "it is version 0.1.0")
	u.regsat("install")

	fresh := t.TempDir()
	u.regsat("install", "--dir", fresh)
	if got, want := filesOf(t, u.solvers), filesOf(t, fresh); !maps.Equal(got, want) {
		t.Errorf("the upgrade differs from a fresh installation; it has %v", slices.Sorted(maps.Keys(got)))
	}
	version := strings.TrimSpace(u.regsat("--version").stdout)
	listed := u.run(driver(t), "--solvers")
	if strings.Count(listed.stdout, "RegSAT") != 1 || !strings.Contains(listed.stdout, version) {
		t.Errorf("want only %s; got %v", version, listed)
	}
	u.checkSolves()
	checkSays(t, u.doctor(), "RegSAT is ready")
}

func TestUninstallTheFirstRelease(t *testing.T) {
	u := userOfFirstRelease(t)
	u.regsat("uninstall")
	if left := filesOf(t, u.solvers); len(left) > 0 {
		t.Errorf("left behind: %v", slices.Sorted(maps.Keys(left)))
	}
}

// The old library calls predicates, and the old configuration offers flags, that the program must still know.
func TestConfigurationOfTheFirstRelease(t *testing.T) {
	u := userOfFirstRelease(t)
	binary, err := build()
	must(t, err)
	script(t, u.installed("regsat"), `exec "`+binary+`" "$@"`)

	text, err := os.ReadFile(filepath.Join(u.solvers, "regsat.msc"))
	must(t, err)
	var config struct{ ExtraFlags [][4]string }
	must(t, json.Unmarshal(text, &config))
	args := []string{"--solver", "regsat@0.1.0", "-f"}
	for _, flag := range config.ExtraFlags {
		args = append(args, flag[0])
		if flag[2] != "bool" {
			args = append(args, flag[3])
		}
	}
	model := file(t, "model.mzn", `include "globals.mzn";
array [1..4] of var 1..4: next; array [1..4] of var 0..9: start; var set of 1..4: early;
constraint circuit(next) /\ all_different(start) /\ table(next[1..2], [|2, 3 | 3, 1|]);
constraint cumulative(start, [2, 2, 3, 3], [1, 2, 1, 2], 3) /\ disjunctive(start[1..2], [2, 2]);
constraint forall (i in 1..4) (i in early <-> start[i] < 2) /\ card(early) = count(next, 1) + 1;
solve minimize max(start);
output ["last = \(max(start))"];`)
	expectation{1, "last = 4", complete}.check(t, u.run(driver(t), append(args, model)...))
}
