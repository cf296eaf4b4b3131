package doctor

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
)

// A version is that of a MiniZinc: major, minor and patch.
type version [3]int

// The versions that RegSAT is tested with.
var oldest, newest = version{2, 6, 4}, version{2, 10, 0}

func (v version) String() string { return fmt.Sprintf("%d.%d.%d", v[0], v[1], v[2]) }

func parseVersion(banner string) (v version, ok bool) {
	match := regexp.MustCompile(`MiniZinc.* version (\d{1,4})\.(\d{1,4})\.(\d{1,4})`).FindStringSubmatch(banner)
	if match == nil {
		return v, false
	}
	for i := range v {
		v[i], _ = strconv.Atoi(match[i+1])
	}
	return v, true
}

// checkMiniZinc finds minizinc, and reports whether it can be asked for solvers.
func (e *examination) checkMiniZinc(given string) bool {
	download := fmt.Sprintf("Install MiniZinc %v or later from https://www.minizinc.org, or name yours: %s doctor --minizinc PATH",
		oldest, Invocation())
	var source string
	var err error
	if given != "" {
		source = "given by --minizinc"
		e.minizinc, err = programAt(given)
		if err != nil {
			e.problem("Give --minizinc the program minizinc, or the folder that has it.", "MiniZinc is not at %s: %v", given, err)
			return false
		}
	} else {
		e.minizinc, err = exec.LookPath("minizinc")
		if err == nil {
			source = "found on PATH"
		} else {
			e.minizinc = firstBundle(bundles(runtime.GOOS, os.Getenv))
			if e.minizinc != "" {
				source = "found in an IDE bundle"
				defer e.note("To run minizinc from a terminal, add %s to PATH", filepath.Dir(e.minizinc))
			} else {
				e.problem(download, "MiniZinc is neither on PATH nor where its IDE is usually installed")
				return false
			}
		}
	}

	banner, _, err := run(e.minizinc, "--version")
	v, ok := parseVersion(banner)
	switch {
	case err != nil:
		e.problem(download, "%s (%s) does not run: %v", e.minizinc, source, err)
	case !ok:
		e.problem(download, "%s (%s) is not MiniZinc: its version is %.80q", e.minizinc, source, banner)
	case slices.Compare(v[:], oldest[:]) < 0:
		e.problem(download, "MiniZinc %v at %s (%s) is too old", v, e.minizinc, source)
	default:
		e.ok("MiniZinc %v at %s (%s)", v, e.minizinc, source)
		if slices.Compare(v[:2], newest[:2]) > 0 {
			e.note("RegSAT is tested with MiniZinc %v to %v", oldest, newest)
		}
		return true
	}
	return false
}

// programAt returns the minizinc that is at path, or in a bundle at path.
func programAt(path string) (string, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return exec.LookPath(path)
	}
	dir, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	for _, folder := range []string{".", "bin", "Contents/Resources"} {
		if program, err := exec.LookPath(filepath.Join(dir, folder, "minizinc")); err == nil {
			return program, nil
		}
	}
	return "", exec.ErrNotFound
}

// A place is where bundles may be: the entries of dir that match pattern.
type place struct{ dir, pattern string }

// bundles returns the places of the MiniZinc IDE, the user's own first.
func bundles(goos string, getenv func(string) string) []place {
	under := func(variable, folder string) string {
		if getenv(variable) == "" {
			return ""
		}
		return filepath.Join(getenv(variable), folder)
	}
	const app = "MiniZinc*"
	switch goos {
	case "windows":
		return []place{{under("LocalAppData", "Programs"), app}, {under("ProgramFiles", "."), app}}
	case "darwin":
		return []place{{under("HOME", "Applications"), app}, {"/Applications", app}}
	}
	return []place{{under("HOME", "."), app}, {under("HOME", "Applications"), app},
		{"/opt", "[Mm]ini[Zz]inc*"}, {"/snap", "bin"}}
}

// firstBundle returns the minizinc of the first place that has one, or "".
func firstBundle(places []place) string {
	for _, p := range places {
		entries, _ := os.ReadDir(p.dir)
		for _, entry := range entries {
			bundle := filepath.Join(p.dir, entry.Name())
			matches, _ := filepath.Match(p.pattern, entry.Name())
			if info, err := os.Stat(bundle); !matches || err != nil || !info.IsDir() {
				continue // such as an AppImage, which would open the IDE
			}
			if program, err := programAt(bundle); err == nil {
				return program
			}
		}
	}
	return ""
}
