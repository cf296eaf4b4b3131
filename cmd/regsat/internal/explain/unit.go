package explain

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"regsat/flatzinc"
)

// A unit is a compilation of a source with few or none of its constraint items.
type unit struct {
	*flatzinc.Model
	outputModel

	// paths has the mzn_path of each variable, by its name. One that a declaration
	// has made has the same path in every unit.
	paths map[string]string
}

var (
	// With these, every free variable is an output, and no constraint becomes a domain.
	unitFlags = []string{"-g", "--keep-paths", "--output-mode", "dzn", "--output-fzn-to-stdout", "--output-ozn-to-stdout"}

	solveItem    = regexp.MustCompile(`(?m)^solve\b.*\n`)
	firstNonDecl = regexp.MustCompile(`(?m)^(constraint|solve)\b`)
	variablePath = regexp.MustCompile(`(?m)^var [^:\n]*: (\w+).*?mzn_path\("(.*)"\)`)
)

// compileUnit compiles a text in the place of the source. If the compiler fixes one of the
// given outputs, or makes one variable of two, it may say so only in its output model.
// The unit then has that as a declaration.
func (r *recompiler) compileUnit(ctx context.Context, source []byte, outputs map[string]bool) (unit, error) {
	text, err := r.opts.Compiler.run(ctx, r.file, source, unitFlags...)
	if err != nil {
		return unit{}, err
	}
	solve := solveItem.FindIndex(text)
	if solve == nil {
		return unit{}, errors.New("the compiler has printed no solve item")
	}
	u := unit{outputModel: readOutputModel(text[solve[1]:]), paths: map[string]string{}}
	text = readableGuards(text[:solve[1]])

	var restored []byte
	for _, d := range u.declarations {
		if outputs[d.name] && d.value != "" {
			restored = fmt.Appendf(restored, "var %s: %s :: output_var = %s;\n", d.typ, d.name, d.value)
		}
	}
	at := firstNonDecl.FindIndex(text)[0]
	for _, match := range variablePath.FindAllSubmatch(text[:at], -1) {
		u.paths[string(match[1])] = string(match[2])
	}
	u.Model, err = flatzinc.Read(bytes.NewReader(slices.Concat(text[:at], restored, text[at:])), piped)
	return u, err
}

// hasName reports whether a constraint has kept the name of its item.
func (u unit) hasName() bool {
	for c := range u.NumConstraints() {
		if u.Constraint(c).Name() != "" {
			return true
		}
	}
	return false
}

// eachUniquePath visits the variables that their paths tell apart.
func (u unit) eachUniquePath(visit func(path string, x flatzinc.Var)) {
	count := map[string]int{}
	for _, path := range u.paths {
		count[path]++
	}
	for x := range flatzinc.Var(u.NumVars()) {
		if path := u.paths[u.Variable(x).Name]; count[path] == 1 {
			visit(path, x)
		}
	}
}

// isDeclared reports whether a variable comes from a declaration at the top level of a model.
func (u unit) isDeclared(v flatzinc.Variable) bool {
	frames := framesOf(u.paths[v.Name])
	for i, f := range frames {
		isLocal := slices.ContainsFunc(frames[:i], func(outer frame) bool { return outer.what == "l" && outer.holds(f) })
		if strings.HasPrefix(f.what, "id|") && !inLibrary(f.file) && !isLocal {
			return true
		}
	}
	return false
}

// eachOutput visits the output variables, with a name for each that holds in all units.
func (u unit) eachOutput(visit func(name string, x flatzinc.Expr)) {
	for o := range u.Outputs() {
		for _, o.Name = range u.stableNames(o.Name) {
			if o.Value.Kind() != flatzinc.KindArray {
				visit(o.Name, o.Value)
				continue
			}
			for i, element := range o.Value.Array().All() {
				visit(o.ElementName(i), element)
			}
		}
	}
}

func outputNames(m *flatzinc.Model) map[string]bool {
	names := map[string]bool{}
	for o := range m.Outputs() {
		names[o.Name] = true
	}
	return names
}
