package solver

import "fmt"

var statusNames = [...]string{
	Unknown:       "unknown",
	Satisfiable:   "satisfiable",
	Complete:      "complete",
	Unsatisfiable: "unsatisfiable",
	Unbounded:     "unbounded",
}

// String returns the name of s in lower case.
func (s Status) String() string {
	if int(s) >= len(statusNames) {
		return fmt.Sprintf("Status(%d)", uint8(s))
	}
	return statusNames[s]
}
