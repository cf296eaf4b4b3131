package cuts

// This file finds minimum cuts by shortest augmenting paths (Edmonds and Karp, 1972).
//
// Its users ask of one node after another, in order of falling demand, whether the
// node can send its demand to the sinks. A node that has been asked becomes a sink
// itself, as in Hao and Orlin, "A faster algorithm for finding the minimum cut in a
// directed graph" (1994): a later cut that had it on the wrong side would already
// have shown. The flow need not be cleared, since it is balanced everywhere but at
// sinks, and the paths get shorter as the sinks spread.

// A pipe is an arc of a network. Pipes i and i^1 are each other's reverse.
type pipe struct {
	to   int32
	room float64 // the residual capacity
}

type network struct {
	pipes  []pipe
	out    [][]int32 // by node, the pipes that leave it
	isSink []bool

	// The last search reached these nodes, each by a pipe.
	reached   []int32
	isReached []bool
	via       []int32
}

func (n *network) reset(nodes int) {
	n.pipes = n.pipes[:0]
	n.out = emptied(n.out, nodes)
	n.isSink = filled(n.isSink, nodes, false)
	n.reached = n.reached[:0]
	n.isReached = filled(n.isReached, nodes, false)
	n.via = filled(n.via, nodes, 0)
}

// connect joins two nodes, with a capacity in each direction.
func (n *network) connect(from, to int32, forward, backward float64) {
	if forward <= tolerance && backward <= tolerance {
		return
	}
	n.out[from] = append(n.out[from], int32(len(n.pipes)))
	n.out[to] = append(n.out[to], int32(len(n.pipes)+1))
	n.pipes = append(n.pipes, pipe{to, forward}, pipe{from, backward})
}

// isCutOff reports whether a node cannot send its demand to the sinks. If so, the
// reached nodes are its side of a minimum cut. The node becomes a sink.
func (s *Separator) isCutOff(source int32, demand float64) bool {
	n := &s.network
	defer func() { n.isSink[source] = true }()
	for demand > 0 {
		sink, ok := s.findPath(source)
		if !ok {
			return true
		}
		amount := demand
		for v := sink; v != source; v = n.pipes[n.via[v]^1].to {
			amount = min(amount, n.pipes[n.via[v]].room)
		}
		for v := sink; v != source; v = n.pipes[n.via[v]^1].to {
			n.pipes[n.via[v]].room -= amount
			n.pipes[n.via[v]^1].room += amount
		}
		demand -= amount
	}
	return false
}

// findPath searches breadth first for a sink, along pipes that have room.
func (s *Separator) findPath(source int32) (sink int32, ok bool) {
	n := &s.network
	for _, v := range n.reached {
		n.isReached[v] = false
	}
	n.reached = append(n.reached[:0], source)
	n.isReached[source] = true
	for head := 0; head < len(n.reached); head++ {
		out := n.out[n.reached[head]]
		s.charge(len(out))
		for _, i := range out {
			to := n.pipes[i].to
			if n.isReached[to] || n.pipes[i].room <= tolerance {
				continue
			}
			n.via[to] = i
			if n.isSink[to] {
				return to, true
			}
			n.isReached[to] = true
			n.reached = append(n.reached, to)
		}
	}
	return 0, false
}

// A partition is a union-find structure: by node, another node of its class, or itself for the leader.
type partition []int32

func (p *partition) reset(nodes int) {
	*p = filled(*p, nodes, 0)
	for v := range *p {
		(*p)[v] = int32(v)
	}
}

func (p partition) leader(v int32) int32 {
	for p[v] != v {
		p[v] = p[p[v]]
		v = p[v]
	}
	return v
}

func (p partition) join(u, v int32) { p[p.leader(u)] = p.leader(v) }
