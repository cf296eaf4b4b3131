package rules

import (
	"slices"

	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type circuit struct{ *signed.Circuit }

func init() { operand.Bind(&faces, func(c *signed.Circuit) face { return circuit{c} }) }

func (c circuit) state(b *plain.Builder) { b.Add(c.Circuit) }

func (circuit) inequalities(*Domains) []Inequality { return nil }

// refuted looks for a node that is entered twice or never, and for two
// that must be on the cycle though there is no way from one to the other.
func (c circuit) refuted(d *Domains) bool {
	if d.collide(c.Next, nil) {
		return true
	}
	n := len(c.Next)
	ahead, behind := make([][]int, n), make([][]int, n)
	var required []int
	for i, v := range c.Next {
		for j := range d.positions(v, n) {
			if j != i || c.Partial {
				ahead[i] = append(ahead[i], j)
				behind[j] = append(behind[j], i)
			}
		}
		if !c.Partial || !d.admits(v, int64(i)) {
			required = append(required, i)
		}
	}
	isolated := func(neighbours []int) bool { return len(neighbours) == 0 }
	return slices.ContainsFunc(ahead, isolated) || slices.ContainsFunc(behind, isolated) ||
		!leadToAll(ahead, required) || !leadToAll(behind, required)
}

// leadToAll reports whether the arcs lead from the first of nodes to all the others.
func leadToAll(arcs [][]int, nodes []int) bool {
	reached := make([]bool, len(arcs))
	for stack := slices.Clone(nodes[:min(1, len(nodes))]); len(stack) > 0; {
		i := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !reached[i] {
			reached[i] = true
			stack = append(stack, arcs[i]...)
		}
	}
	return !slices.ContainsFunc(nodes, func(i int) bool { return !reached[i] })
}
