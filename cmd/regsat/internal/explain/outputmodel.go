package explain

import (
	"fmt"
	"regexp"
)

// An outputModel is the part of a compilation from which MiniZinc prints a solution.
// It declares each output, with a value if the solver is not asked for that.
type outputModel struct {
	declarations []outputDeclaration
	declares     map[string]bool

	// stable leads from a name that MiniZinc has made up for this compilation to names
	// that hold in all: x for the value of x, and x#2 for the second such name in it.
	stable map[string][]string
}

type outputDeclaration struct{ typ, name, value string }

var outputDeclarationLine = regexp.MustCompile(`(?m)^([^:=\n]+): (\w+)(?: = (.*))?;$`)

func readOutputModel(text []byte) outputModel {
	m := outputModel{declares: map[string]bool{}, stable: map[string][]string{}}
	for _, match := range outputDeclarationLine.FindAllStringSubmatch(string(text), -1) {
		d := outputDeclaration{match[1], match[2], match[3]}
		if madeUpName.MatchString(d.name) {
			continue
		}
		m.declarations = append(m.declarations, d)
		m.declares[d.name] = true
		for i, madeUp := range madeUpName.FindAllString(d.value, -1) {
			stable := d.name
			if madeUp != d.value {
				stable = fmt.Sprintf("%s#%d", d.name, i+1)
			}
			m.stable[madeUp] = append(m.stable[madeUp], stable)
		}
	}
	return m
}

// stableNames returns the names by which other compilations know an output of this one.
func (m outputModel) stableNames(output string) []string {
	if madeUpName.MatchString(output) {
		return m.stable[output]
	}
	return []string{output}
}
