package search

import (
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// A graph links variables to the clauses and constraints in which they occur.
type graph struct {
	scopeStart []int32 // by scope, in vars
	vars       []cdcl.Var
	varStart   []int32 // by variable, in scopes
	scopes     []int32
}

// maxGraph limits the occurrences in a graph. Clauses come first and may take
// only half, so that a huge encoding does not crowd out the constraints.
const maxGraph = 1 << 21

func newGraph(p *load.Problem, f *signed.Formula) graph {
	g := graph{scopeStart: []int32{0}, varStart: make([]int32, p.NumVars()+2)}
	seen := 0
	for scope := range f.Scopes() {
		limit := maxGraph
		seen++
		if seen <= f.NumClauses() {
			limit /= 2
		}
		start := len(g.vars)
		for _, v := range scope {
			x := p.VarOf(v)
			if owner, _, ok := p.EqualityOf(x); ok {
				x = owner
			}
			if len(g.vars) < limit && !p.IsFixed(x.View()) && (len(g.vars) == start || g.vars[len(g.vars)-1] != x) {
				g.vars = append(g.vars, x)
			}
		}
		if len(g.vars) < start+2 {
			g.vars = g.vars[:start]
			continue
		}
		g.scopeStart = append(g.scopeStart, int32(len(g.vars)))
	}

	// A counting sort, in which varStart[x+1] is the next free place of x.
	for _, x := range g.vars {
		g.varStart[x+2]++
	}
	for x := 1; x < len(g.varStart); x++ {
		g.varStart[x] += g.varStart[x-1]
	}
	g.scopes = make([]int32, len(g.vars))
	for s := range int32(len(g.scopeStart) - 1) {
		for _, x := range g.varsOf(s) {
			g.scopes[g.varStart[x+1]] = s
			g.varStart[x+1]++
		}
	}
	return g
}

func (g *graph) varsOf(scope int32) []cdcl.Var {
	return g.vars[g.scopeStart[scope]:g.scopeStart[scope+1]]
}

func (g *graph) scopesOf(x cdcl.Var) []int32 { return g.scopes[g.varStart[x]:g.varStart[x+1]] }
