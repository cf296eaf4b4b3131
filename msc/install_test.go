package msc

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
)

func program(t *testing.T, text string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "program")
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

// contents maps the path of each file under dir to its text.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	found := map[string]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(filepath.Join(dir, name))
		found[name] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func mustInstall(t *testing.T, dir, executable string, flags Flags) {
	t.Helper()
	if err := Install(dir, executable, flags); err != nil {
		t.Fatal(err)
	}
}

func TestInstallWritesWhatTheConfigurationNames(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "not", "yet", "there")
	mustInstall(t, dir, program(t, "binary"), Flags{
		Standard: []string{"-a"},
		Extra:    []ExtraFlag{{Name: "--colour", Description: "Of the output", Type: "opt:red:green", Default: "red"}},
	})

	found := contents(t, dir)
	var c config
	if err := json.Unmarshal([]byte(found["regsat.msc"]), &c); err != nil {
		t.Fatal(err)
	}
	if c.ID != "org.regsat.regsat" || c.Name != "RegSAT" || c.Version != Version() {
		t.Errorf("installed %s %s as %s", c.Name, c.Version, c.ID)
	}
	extra := [][4]string{{"--colour", "Of the output", "opt:red:green", "red"}}
	if !slices.Equal(c.StandardFlags, []string{"-a"}) || !slices.Equal(c.ExtraFlags, extra) {
		t.Errorf("flags are %v and %v", c.StandardFlags, c.ExtraFlags)
	}
	if got := found["org.regsat.regsat/regsat"] + found["org.regsat.regsat/regsat.exe"]; got != "binary" {
		t.Errorf("the executable holds %q", got)
	}
	if !reflect.DeepEqual(contents(t, filepath.Join(dir, c.Library)), contents(t, "mznlib")) {
		t.Error("the installed library differs from mznlib")
	}
}

func TestInstallReplacesOnlyItsOwnFiles(t *testing.T) {
	dir, fresh, newer := t.TempDir(), t.TempDir(), program(t, "new")
	mustInstall(t, dir, program(t, "old"), Flags{})
	for _, name := range []string{"org.regsat.regsat/mznlib/fzn_stale.mzn", "other.msc", "regsat"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("kept"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	mustInstall(t, dir, newer, Flags{})

	mustInstall(t, fresh, newer, Flags{})
	want := contents(t, fresh)
	want["other.msc"], want["regsat"] = "kept", "kept"
	if got := contents(t, dir); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func TestFailedInstallKeepsTheOldOne(t *testing.T) {
	dir := t.TempDir()
	mustInstall(t, dir, program(t, "old"), Flags{})
	before := contents(t, dir)
	if err := Install(dir, filepath.Join(dir, "missing"), Flags{}); err == nil {
		t.Error("installed an executable that does not exist")
	}
	if !reflect.DeepEqual(contents(t, dir), before) {
		t.Error("the old installation has changed")
	}
}

func TestDefaultDirWithoutMiniZinc(t *testing.T) {
	home := t.TempDir()
	t.Setenv("PATH", "")
	t.Setenv("HOME", home)
	t.Setenv("AppData", home)
	dir, err := DefaultDir()
	if err != nil {
		t.Fatal(err)
	}
	if dir != filepath.Join(home, ".minizinc", "solvers") && dir != filepath.Join(home, "MiniZinc", "solvers") {
		t.Errorf("got %s", dir)
	}
}
