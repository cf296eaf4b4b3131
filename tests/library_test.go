package tests

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	includeItem = regexp.MustCompile(`(?m)^include "(\w+\.mzn)"`)
	// definition matches the head of a predicate or function: its name, and then its parameters.
	definition = regexp.MustCompile(`(?m)^(?:predicate|function [^:]*:)\s*(\w+)\s*\(([^)]*)\)`)
	// documented matches the comment that makes the next definition a global.
	documented = regexp.MustCompile(`/\*\*\s*@group globals[^*]*(?:\*[^/][^*]*)*\*/\s*$`)
	calledName = regexp.MustCompile(`(\w+)\(`)
)

// A library describes the files that the globals.mzn of the driver includes.
type library struct {
	files   map[string][]string // that define each name
	globals []string            // the documented names that have a form without floats
}

func readLibrary(t *testing.T) library {
	t.Helper()
	var dirs struct{ MznStdlibDir string }
	if err := json.Unmarshal([]byte(succeed(t, command(t, driver(t), "--config-dirs")).stdout), &dirs); err != nil {
		t.Fatal(err)
	}
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(dirs.MznStdlibDir, "std", name))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	lib := library{files: map[string][]string{}}
	// The paths are reached only through bounded_path.mzn.
	for _, include := range includeItem.FindAllStringSubmatch(read("globals.mzn")+"\n"+`include "path.mzn"`, -1) {
		text := read(include[1])
		previous := 0
		for _, at := range definition.FindAllStringSubmatchIndex(text, -1) {
			name := text[at[2]:at[3]]
			lib.files[name] = append(lib.files[name], include[1])
			if documented.MatchString(text[previous:at[0]]) && !strings.Contains(text[at[0]:at[1]], "float") {
				lib.globals = append(lib.globals, name)
			}
			previous = at[1]
		}
	}
	return lib
}

// includes returns the include items that a call needs. They compile much faster
// than globals.mzn, and show up a file of ours that omits an include.
func (lib library) includes(call string) string {
	var items []string
	for _, name := range calledName.FindAllStringSubmatch(call, -1) {
		for _, file := range lib.files[name[1]] {
			items = append(items, `include "`+file+`";`+"\n")
		}
	}
	slices.Sort(items)
	return strings.Join(slices.Compact(items), "")
}

func TestNoGlobalIsMissingFromTheTable(t *testing.T) {
	called := map[string]bool{}
	for _, g := range driverGlobals(t) {
		for _, name := range calledName.FindAllStringSubmatch(g.call, -1) {
			called[name[1]] = true
		}
	}
	globals := readLibrary(t).globals
	if len(globals) < 150 {
		t.Errorf("found only %d globals in the library: %v", len(globals), globals)
	}
	for _, name := range globals {
		if !called[name] {
			t.Errorf("no row calls %s", name)
		}
	}
}
