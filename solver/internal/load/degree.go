package load

import "regsat/solver/signed"

// Degrees returns, by engine variable, the number of clauses and constraints of
// f, the formula that was loaded, in which it occurs.
func (p *Problem) Degrees(f *signed.Formula) []int32 {
	degree := make([]int32, p.NumVars())
	for scope := range f.Scopes() {
		for _, x := range scope {
			degree[p.VarOf(x)]++
		}
	}
	return degree
}
