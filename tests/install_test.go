package tests

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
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
		args = append(args, flag[0])
		if flag[2] != "bool" {
			args = append(args, flag[3])
		}
	}
	if !slices.Contains(args, "--encoding") {
		t.Errorf("extra flags are %v", config.ExtraFlags)
	}
	if got, want := succeed(t, command(t, installed, args...)).stdout, config.Name+" "+config.Version+"\n"; got != want {
		t.Errorf("--version prints %q, want %q", got, want)
	}
	// The IDE's "Add all known parameters" passes them all.
	succeed(t, command(t, installed, append(args[1:], "../examples/workshop.fzn")...))
}

// A user has a home folder of their own, at first empty, with an awkward name.
type user struct {
	t       *testing.T
	home    string
	solvers string   // where MiniZinc looks
	env     []string // further settings
}

func newUser(t *testing.T) *user {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("on Windows, MiniZinc ignores the environment when it looks for the user's folder")
	}
	temporary, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	home := filepath.Join(temporary, "Zoë d'Été")
	must(t, os.Mkdir(home, 0o700))
	return &user{t: t, home: home, solvers: filepath.Join(home, ".minizinc", "solvers")}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// as makes cmd a command of the user.
func (u *user) as(cmd *exec.Cmd) *exec.Cmd {
	cmd.Dir = u.home
	cmd.Env = slices.Concat(os.Environ(), []string{"HOME=" + u.home, "MZN_SOLVER_PATH="}, u.env)
	return cmd
}

func (u *user) run(program string, args ...string) outcome {
	u.t.Helper()
	return succeed(u.t, u.as(command(u.t, program, args...)))
}

func (u *user) regsat(args ...string) outcome {
	u.t.Helper()
	return succeed(u.t, u.as(regsat(u.t, args...)))
}

// installed returns the path of a file of the user's installation.
func (u *user) installed(name string) string {
	return filepath.Join(u.solvers, "org.regsat.regsat", name)
}

func (u *user) checkSolves() {
	u.t.Helper()
	o := u.run(driver(u.t), "--solver", "regsat", file(u.t, "model.mzn", staircase))
	expectation{1, "x = 4;", complete}.check(u.t, o)
	if o.stderr != "" {
		u.t.Errorf("MiniZinc complains: %v", o)
	}
}

func checkSays(t *testing.T, o outcome, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(o.stdout, part) {
			t.Errorf("want %q; got %v", part, o)
		}
	}
}

func TestInstallAndUninstall(t *testing.T) {
	u := newUser(t)
	checkSays(t, u.regsat("install"), u.solvers)
	u.checkSolves()
	u.run(u.installed("regsat"), "install")
	u.checkSolves()

	notes := u.installed("notes.txt")
	must(t, os.WriteFile(notes, nil, 0o600))
	checkSays(t, u.run(u.installed("regsat"), "uninstall"), "Removed", "Kept "+notes)
	if left, err := os.ReadDir(filepath.Dir(notes)); err != nil || len(left) != 1 {
		t.Errorf("want only the notes left; got %v, %v", left, err)
	}
	if o := u.run(driver(t), "--solvers"); strings.Contains(o.stdout, "RegSAT") || o.stderr != "" {
		t.Errorf("MiniZinc still knows RegSAT: %v", o)
	}
	checkSays(t, u.regsat("uninstall"), "not installed")
}

func TestInstallOverARunningSolver(t *testing.T) {
	u := newUser(t)
	u.regsat("install")
	// Bytes at the end make another build that still runs.
	newer, err := os.ReadFile(u.installed("regsat"))
	must(t, err)
	must(t, os.WriteFile(u.installed("regsat"), append(newer, "older"...), 0o755))

	var stdout strings.Builder
	running := command(t, u.installed("regsat"), "-")
	running.Stdout = &stdout
	stdin, err := running.StdinPipe()
	must(t, err)
	must(t, running.Start())

	u.regsat("install")
	if now, err := os.ReadFile(u.installed("regsat")); err != nil || !bytes.Equal(now, newer) {
		t.Errorf("the program was not replaced: %v", err)
	}
	_, err = io.WriteString(stdin, "var 3..3: x :: output_var;\nsolve satisfy;\n")
	must(t, errors.Join(err, stdin.Close(), running.Wait()))
	checkSays(t, outcome{stdout: stdout.String()}, "x = 3;")
}
