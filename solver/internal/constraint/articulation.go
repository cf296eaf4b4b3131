package constraint

import (
	"slices"

	"regsat/solver/internal/cdcl"
)

// articulations builds the dominator tree of an undirected graph in one pass. The
// dominators there are the articulation points, which are found as by Hopcroft and
// Tarjan (1973).
type articulations struct {
	// By node.
	depth     []int32
	separated []bool // no edge leads from its subtree to above its parent in the search
}

func newArticulations(n int) articulations {
	return articulations{depth: make([]int32, n), separated: make([]bool, n)}
}

func (s *articulations) build(e *cdcl.Engine, t *dominatorTree, root node, arcs [][]arc) {
	t.clear()
	t.parent[root] = root
	s.visit(e, t, root, 0, arcs)

	// So far the parents are those of the search. A node that can get round its
	// parent has the same dominator as that.
	for _, i := range slices.Backward(t.postorder) {
		if i != root && !s.separated[i] {
			t.parent[i] = t.parent[t.parent[i]]
		}
	}
	t.placeSubtrees(root)
}

// visit returns the least depth to which an edge leads from the subtree of i.
func (s *articulations) visit(e *cdcl.Engine, t *dominatorTree, i node, depth int32, arcs [][]arc) int32 {
	e.Stats.Work += 2 + int64(len(arcs[i]))/2
	t.finished[i] = 0
	t.size[i] = 1
	s.depth[i] = depth
	low := depth
	for _, a := range arcs[i] {
		switch {
		case e.IsFalse(a.used):
		case t.reaches(a.other):
			low = min(low, s.depth[a.other])
		default:
			t.parent[a.other] = i
			low = min(low, s.visit(e, t, a.other, depth+1, arcs))
		}
	}
	s.separated[i] = low >= depth-1
	t.finished[i] = int32(len(t.postorder))
	t.postorder = append(t.postorder, i)
	return low
}
