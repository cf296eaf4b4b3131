package doctor

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"regsat/msc"
)

const (
	solverName = "regsat" // as given to minizinc --solver
	configName = "regsat.msc"
)

// A solver is a configuration as MiniZinc has understood it.
type solver struct {
	ID, Name, Version string
	ExtraInfo         struct {
		ConfigFile   string
		Executable   string // "" if it is missing
		DefaultFlags []string
	}
}

func (s solver) config() string { return filepath.Clean(s.ExtraInfo.ConfigFile) }

func (s solver) same(other solver) bool { return sameFile(s.config(), other.config()) }

func sameFile(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(x, y)
}

// installed reports whether the configuration is one that regsat install wrote.
func (s solver) installed() bool {
	_, err := os.Stat(filepath.Join(filepath.Dir(s.config()), s.ID))
	return err == nil && filepath.Base(s.config()) == configName
}

func (s solver) reinstall() string {
	if filepath.Base(s.config()) != configName {
		return fmt.Sprintf("Delete %s, and run: %s install", s.config(), Invocation())
	}
	return fmt.Sprintf("Run: %s install --dir %s", Invocation(), quote(filepath.Dir(s.config())))
}

func (s solver) remove() string {
	if !s.installed() {
		return "Delete " + s.config()
	}
	return fmt.Sprintf("Run: %s uninstall --dir %s", Invocation(), quote(filepath.Dir(s.config())))
}

// checkCopies examines the copies of RegSAT that MiniZinc sees. It returns the
// one that MiniZinc uses, and whether that is sound.
func (e *examination) checkCopies() (used solver, sound bool) {
	var all []solver
	warnings, err := ask(e.minizinc, &all, "--solvers-json")
	if err != nil {
		e.problem("Mend the file that MiniZinc names, if any, or else install MiniZinc again.",
			"MiniZinc cannot list its solvers: %v", err)
		return used, false
	}
	var copies []solver
	for _, s := range all {
		named := strings.EqualFold(s.Name, solverName) || strings.HasSuffix(s.ID, "."+solverName)
		if named && !slices.ContainsFunc(copies, s.same) { // a folder can be on the search path twice
			copies = append(copies, s)
		}
	}
	if len(copies) == 0 {
		e.reportAbsence(warnings)
		return used, false
	}
	// The list is not in the order of the search path.
	if _, err := ask(e.minizinc, &used, "--solver-json", solverName); err != nil {
		e.problem(copies[0].reinstall(), "MiniZinc lists RegSAT but cannot select it: %v", err)
		return used, false
	}
	e.ok("MiniZinc sees %s %s in %s", used.Name, used.Version, used.config())

	fault := e.inspect(used)
	others := slices.DeleteFunc(copies, used.same)
	if fault == nil {
		e.ok("That copy is whole, and matches this RegSAT %s", msc.Version())
		e.noteOtherBuild(used)
	} else if i := slices.IndexFunc(others, func(s solver) bool { return e.inspect(s) == nil }); i >= 0 {
		e.problem(used.remove(), "That copy is stale or damaged: %v\nIt hides a sound one in %s", fault, others[i].config())
		others = slices.Delete(others, i, i+1)
	} else {
		e.problem(used.reinstall(), "That copy is stale or damaged: %v", fault)
	}
	for _, s := range others {
		e.problem(s.remove(), "There is a duplicate, %s %s, in %s", s.Name, s.Version, s.config())
	}
	return used, fault == nil
}

// ask decodes the JSON that minizinc prints, and returns its warnings.
func ask[T solver | []solver](minizinc string, answer *T, args ...string) (warnings string, err error) {
	text, warnings, err := run(minizinc, args...)
	if err != nil {
		return "", err
	}
	return warnings, json.Unmarshal([]byte(text), answer)
}

// reportAbsence explains why MiniZinc has no RegSAT.
func (e *examination) reportAbsence(warnings string) {
	if warnings != "" {
		defer e.note("MiniZinc warns:\n%s", warnings)
	}
	if dir, err := msc.DefaultDir(); err == nil {
		config := filepath.Join(dir, configName)
		if _, err := os.Stat(config); err == nil {
			e.problem("Run: "+Invocation()+" install", "MiniZinc does not accept %s", config)
			return
		}
	}
	fix := fmt.Sprintf("Run: %s install\nIf you installed with --dir, add that folder to MZN_SOLVER_PATH instead.", Invocation())
	if self, err := os.Executable(); err == nil {
		dir := filepath.Dir(filepath.Dir(self))
		if msc.Verify(filepath.Join(dir, configName), e.flags) == nil {
			fix = fmt.Sprintf("Add %s to MZN_SOLVER_PATH, or run: %s install", dir, Invocation())
		}
	}
	e.problem(fix, "MiniZinc does not see RegSAT")
}

// inspect returns the first fault of a copy, if it has any.
func (e *examination) inspect(s solver) error {
	program := s.ExtraInfo.Executable
	if program == "" {
		return errors.New("its executable is missing")
	}
	got, _, err := run(program, "--version")
	if err != nil {
		return fmt.Errorf("its executable does not run: %w", err)
	}
	if got != "RegSAT "+s.Version {
		return fmt.Errorf("its executable says that it is %.80q", got)
	}
	return msc.Verify(s.config(), e.flags)
}

// noteOtherBuild prints a note and reports no problem, since go run and go build make
// different programs of the same source.
func (e *examination) noteOtherBuild(s solver) {
	self, _ := os.Executable()
	ours, errOurs := os.ReadFile(self)
	theirs, errTheirs := os.ReadFile(s.ExtraInfo.Executable)
	if errOurs == nil && errTheirs == nil && !bytes.Equal(ours, theirs) {
		e.note("Its executable is another build of that version. To use this one instead:\n%s", s.reinstall())
	}
}
