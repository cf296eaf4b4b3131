package signed

// Acyclic states that the chosen edges form no cycle. A loop is a cycle, and in
// an undirected graph so are two parallel edges.
type Acyclic struct{ Graph }

// Holds implements Constraint. It takes away leaves, or in a directed graph the
// nodes that no edge enters, until none is left or only cycles keep the rest.
func (c *Acyclic) Holds(a Assignment) bool {
	next := c.successors(a)
	entering := make([]int, len(next))
	for _, nodes := range next {
		for _, node := range nodes {
			entering[node]++
		}
	}
	allowed := 1
	if c.Directed {
		allowed = 0
	}
	var removed []int
	for node, count := range entering {
		if count <= allowed {
			removed = append(removed, node)
		}
	}
	for i := 0; i < len(removed); i++ {
		for _, node := range next[removed[i]] {
			entering[node]--
			if entering[node] == allowed {
				removed = append(removed, node)
			}
		}
	}
	return c.isSubgraph(a) && len(removed) == len(c.Nodes)
}

func init() { define(version2, Acyclic{}, Acyclic{Graph{Directed: true}}) }

func (c *Acyclic) callName() string {
	if c.Directed {
		return "dag"
	}
	return "forest"
}

func (c *Acyclic) operands(w walker) { c.Graph.operands(w) }
