package tests

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestInstalledConfiguration(t *testing.T) {
	dir := t.TempDir()
	succeed(t, regsat(t, "install", "--dir", dir))
	text, err := os.ReadFile(filepath.Join(dir, "regsat.msc"))
	if err != nil {
		t.Fatal(err)
	}
	var config struct {
		Name, Version, Executable string
		StdFlags                  []string
		ExtraFlags                [][4]string
	}
	if err := json.Unmarshal(text, &config); err != nil {
		t.Fatal(err)
	}
	if want := strings.Fields("-a -i -n -f -p -r -s -t -v"); !slices.Equal(config.StdFlags, want) {
		t.Errorf("standard flags are %v, want %v", config.StdFlags, want)
	}

	// The installed copy can replace itself, and takes every flag that it offers.
	installed := filepath.Join(dir, config.Executable)
	succeed(t, command(t, installed, "install", "--dir", dir))
	args := []string{"--version"}
	for _, flag := range config.ExtraFlags {
		if args = append(args, flag[0]); flag[2] != "bool" {
			args = append(args, flag[3])
		}
	}
	if !slices.Contains(args, "--encoding") {
		t.Errorf("extra flags are %v", config.ExtraFlags)
	}
	if got, want := succeed(t, command(t, installed, args...)).stdout, config.Name+" "+config.Version+"\n"; got != want {
		t.Errorf("--version prints %q, want %q", got, want)
	}
}

func TestMiniZincFindsADefaultInstallation(t *testing.T) {
	home := t.TempDir()
	atHome := func(cmd *exec.Cmd) outcome {
		cmd.Env = append(os.Environ(), "HOME="+home, "APPDATA="+home, "MZN_SOLVER_PATH=")
		return succeed(t, cmd)
	}
	minizinc := driver(t)
	if o := atHome(regsat(t, "install")); !strings.Contains(o.stdout, home) {
		t.Errorf("want a folder under %s; got %v", home, o)
	}
	o := atHome(command(t, minizinc, "--solver", "regsat", file(t, "model.mzn", staircase)))
	expectation{1, "x = 4;", complete}.check(t, o)
	if o.stderr != "" {
		t.Errorf("MiniZinc complains: %v", o)
	}
}
