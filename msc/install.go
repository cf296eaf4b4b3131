package msc

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
)

// DefaultDir returns the folder in which MiniZinc looks for the user's own
// solvers. It asks minizinc if there is one, since packaged builds move it.
func DefaultDir() (string, error) {
	if out, err := exec.Command("minizinc", "--config-dirs").Output(); err == nil {
		var dirs struct{ UserSolverConfigDir string }
		if json.Unmarshal(out, &dirs) == nil && dirs.UserSolverConfigDir != "" {
			return dirs.UserSolverConfigDir, nil
		}
	}
	base, name := os.UserHomeDir, ".minizinc"
	if runtime.GOOS == "windows" {
		base, name = os.UserConfigDir, "MiniZinc"
	}
	dir, err := base()
	if err != nil {
		return "", fmt.Errorf("cannot tell where MiniZinc looks for solvers: %w", err)
	}
	return filepath.Join(dir, name, "solvers"), nil
}

// Install writes regsat.msc into dir, and beside it the folder
// org.regsat.regsat with the library and a copy of the given executable.
// The two refer to each other by relative paths, so they can be moved together.
//
// An earlier installation is replaced as a whole, and only once the new one has
// been written in full. Nothing else in dir is touched.
func Install(dir, executable string, flags Flags) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	// Staging inside dir keeps the renames on one file system.
	stage, err := os.MkdirTemp(dir, ".regsat-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)

	c := configure(flags)
	if err := write(stage, executable, c); err != nil {
		return err
	}
	home, retired := filepath.Join(dir, c.ID), filepath.Join(stage, "retired")
	if err := os.Rename(home, retired); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, name := range []string{c.ID, configName} {
		if err := os.Rename(filepath.Join(stage, name), filepath.Join(dir, name)); err != nil {
			// Put back what there was; the first error is the one to report.
			_ = os.RemoveAll(home)
			_ = os.Rename(retired, home)
			return err
		}
	}
	return nil
}

// write lays out an installation in the empty folder dir.
func write(dir, executable string, c config) error {
	library, err := fs.Sub(files, path.Base(c.Library))
	if err != nil {
		return err
	}
	if err := os.CopyFS(filepath.Join(dir, c.Library), library); err != nil {
		return err
	}

	program, err := os.ReadFile(executable)
	if err != nil {
		return err
	}
	target := filepath.Join(dir, c.Executable)
	if runtime.GOOS == "windows" {
		target += ".exe" // MiniZinc adds the ending itself
	}
	if err := os.WriteFile(target, program, 0o755); err != nil {
		return err
	}

	text, err := json.MarshalIndent(c, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, configName), append(text, '\n'), 0o644)
}
