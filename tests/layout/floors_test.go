package layout

import (
	"fmt"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"slices"
	"strings"
	"testing"
)

// A floor is a layer of the module, as in docs/architecture.md. A package may
// depend on lower floors, and on its own part of its own floor.
type floor int

const (
	helpers floor = iota
	languages
	machinery
	stages
	commands
)

// A part is some packages on one floor. A pattern that ends in "/..." stands for
// a folder and all below it.
type part struct {
	floor    floor
	patterns []string
}

// A package belongs to the first part that matches it.
var parts = []part{
	{helpers, []string{"internal/arith"}},
	{helpers, []string{"internal/editing"}},
	{helpers, []string{"internal/interval"}},
	{helpers, []string{"internal/operand/bridge"}},
	{helpers, []string{"internal/simplex"}},
	{helpers, []string{"internal/textfile"}},
	{helpers, []string{"internal/truth"}},
	{languages, []string{"flatzinc", "flatzinc/internal/..."}},
	{languages, []string{"solver/signed", "solver/signed/internal/..."}},
	{machinery, []string{"internal/..."}},
	{stages, []string{"translate", "translate/internal/..."}},
	{stages, []string{"solver", "solver/internal/..."}},
	{stages, []string{"msc", "msc/internal/..."}},
	{commands, []string{"cmd/...", "release", "tests/..."}},
}

// bans are dependencies that the floors would allow, and that are ruled out too.
var bans = []struct {
	from   string
	to     []string
	reason string
}{
	{"solver/...", []string{"flatzinc/..."}, "the solver knows only signed formulas"},
	{"internal/proof/...", []string{"internal/arith", "internal/bounds", "internal/signedmath", "internal/simplex", "internal/transform"},
		"the checker shares no reasoning with what it checks"},
}

func matches(name string, patterns ...string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		folder, below := strings.CutSuffix(pattern, "/...")
		return name == folder || below && strings.HasPrefix(name, folder+"/")
	})
}

// partOf returns the part that a package belongs to, or nil.
func partOf(name string) *part {
	for i := range parts {
		if matches(name, parts[i].patterns...) {
			return &parts[i]
		}
	}
	return nil
}

// A graph maps each package of the module to those of the module that it imports.
type graph map[string][]string

// routes returns, for each package that start depends on, a shortest chain of imports to it.
func (g graph) routes(start string) map[string]string {
	routes := map[string]string{start: start}
	for queue := []string{start}; len(queue) > 0; queue = queue[1:] {
		for _, next := range g[queue[0]] {
			if routes[next] == "" {
				routes[next] = routes[queue[0]] + " → " + next
				queue = append(queue, next)
			}
		}
	}
	delete(routes, start)
	return routes
}

// objection says why one package must not depend on another, or is empty if it may.
func objection(from, to string) string {
	for _, ban := range bans {
		if matches(from, ban.from) && matches(to, ban.to...) {
			return ban.reason
		}
	}
	user, used := partOf(from), partOf(to)
	if user != nil && used != nil && user != used && used.floor >= user.floor {
		return "that is not on a lower floor"
	}
	return ""
}

func (g graph) faults() []string {
	var faults []string
	for _, name := range slices.Sorted(maps.Keys(g)) {
		if partOf(name) == nil {
			faults = append(faults, name+" is on no floor")
		}
		routes := g.routes(name)
		for _, used := range slices.Sorted(maps.Keys(routes)) {
			if reason := objection(name, used); reason != "" {
				faults = append(faults, fmt.Sprintf("%s: %s", routes[used], reason))
			}
		}
	}
	return faults
}

// Tests are left out: they may use any floor.
func TestFloors(t *testing.T) {
	g := graph{}
	for name, file := range parseModule(t, token.NewFileSet(), parser.ImportsOnly) {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		imports := g[path.Dir(name)]
		for _, spec := range file.Imports {
			if used, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "regsat/"); ours {
				imports = append(imports, used)
			}
		}
		slices.Sort(imports)
		g[path.Dir(name)] = imports
	}
	if g.routes("cmd/regsat")["solver/signed"] == "" {
		t.Fatal("the imports of the module were not found")
	}
	for _, fault := range g.faults() {
		t.Error(fault)
	}
}

func TestFaultsAreFound(t *testing.T) {
	for want, g := range map[string]graph{
		"solver → internal/a → flatzinc: the solver":  {"solver": {"internal/a"}, "internal/a": {"flatzinc"}},
		"translate → solver: that is not":             {"translate": {"solver"}},
		"internal/a → translate: that is not":         {"internal/a": {"translate"}},
		"flatzinc → solver/signed: that is not":       {"flatzinc": {"solver/signed"}},
		"solver/signed → internal/a: that is not":     {"solver/signed": {"internal/a"}},
		"internal/arith → internal/textfile: that is": {"internal/arith": {"internal/textfile"}},
		"internal/proof → internal/bounds: the check": {"internal/proof": {"internal/bounds"}},
		"solver/extra is on no floor":                 {"solver/extra": nil},
	} {
		if faults := g.faults(); len(faults) != 1 || !strings.HasPrefix(faults[0], want) {
			t.Errorf("got %q, want %q", faults, want)
		}
	}
}
