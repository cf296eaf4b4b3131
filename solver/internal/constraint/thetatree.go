package constraint

import (
	"math/bits"

	"regsat/solver/internal/cdcl"
)

// The trees of this file are those of Vilím (2004). Their leaves are tasks in
// order of earliest start, and they keep, at a logarithmic cost for each change,
// the earliest time by which a set of these can be done one after another.
// Node 1 is the root, and the children of node k are 2k and 2k+1.

// A batch sums up the tasks under a node: their total duration and earliest end.
type batch struct{ length, end int64 }

// noBatch is the batch of no tasks. It ends so early that, with any moderate length
// added, it still ends before every task.
var noBatch = batch{0, -cdcl.MaxValue}

// then returns the batch of a and b together, where those of b start no sooner.
func (a batch) then(b batch) batch { return batch{a.length + b.length, max(a.end+b.length, b.end)} }

// treeSize returns the number of nodes, with the unused node 0, for n leaves.
func treeSize(n int) int { return 2 << bits.Len(uint(max(n, 1)-1)) }

// A thetaTree holds a set of tasks, Θ.
type thetaTree []batch

// reset empties the tree and gives it n leaves, no more than it was made for.
func (t *thetaTree) reset(n int) {
	nodes := (*t)[:treeSize(n)]
	for k := range nodes {
		nodes[k] = noBatch
	}
	*t = nodes
}

func (t thetaTree) insert(leaf int32, task batch) {
	k := len(t)/2 + int(leaf)
	for t[k] = task; k > 1; k /= 2 {
		t[k/2] = t[k&^1].then(t[k|1])
	}
}

func (t thetaTree) end() int64 { return t[1].end }

// endWithout returns the earliest end of Θ less the task at a leaf.
func (t thetaTree) endWithout(leaf int32) int64 {
	rest := noBatch
	for k := len(t)/2 + int(leaf); k > 1; k /= 2 {
		if k&1 == 0 {
			rest = rest.then(t[k+1])
		} else {
			rest = t[k-1].then(rest)
		}
	}
	return rest.end
}

// A thetaLambdaTree holds Θ and a second set, Λ, and knows which one task of Λ
// would hold up Θ most.
type thetaLambdaTree []thetaLambdaNode

type thetaLambdaNode struct {
	theta   batch
	withOne batch // the greatest length, and the latest end, with at most one task of Λ
}

// The three kinds of leaf.
func inNeither() thetaLambdaNode          { return thetaLambdaNode{noBatch, noBatch} }
func inTheta(task batch) thetaLambdaNode  { return thetaLambdaNode{task, task} }
func inLambda(task batch) thetaLambdaNode { return thetaLambdaNode{noBatch, task} }

// reset gives the tree n leaves, no more than it was made for, and returns them.
// They are to be filled in, and then sumUp called.
func (t *thetaLambdaTree) reset(n int) []thetaLambdaNode {
	*t = (*t)[:treeSize(n)]
	leaves := (*t)[len(*t)/2:]
	for k := n; k < len(leaves); k++ {
		leaves[k] = inNeither()
	}
	return leaves[:n]
}

func (t thetaLambdaTree) sumUp() {
	for k := len(t)/2 - 1; k > 0; k-- {
		t.join(k)
	}
}

func (t thetaLambdaTree) join(k int) {
	left, right := &t[2*k], &t[2*k+1]
	a, b := left.withOne.then(right.theta), left.theta.then(right.withOne)
	t[k] = thetaLambdaNode{left.theta.then(right.theta), batch{max(a.length, b.length), max(a.end, b.end)}}
}

func (t thetaLambdaTree) set(leaf int32, to thetaLambdaNode) {
	k := len(t)/2 + int(leaf)
	for t[k] = to; k > 1; k /= 2 {
		t.join(k / 2)
	}
}

func (t thetaLambdaTree) end() int64        { return t[1].theta.end }
func (t thetaLambdaTree) endWithOne() int64 { return t[1].withOne.end }

// culprit returns the leaf of Λ that accounts for endWithOne, which must exceed end.
func (t thetaLambdaTree) culprit() int32 {
	k := 1
	byLength := false
	for k < len(t)/2 {
		want, left, right := t[k].withOne, &t[2*k], &t[2*k+1]
		onLeft := left.withOne.then(right.theta)
		k *= 2
		if byLength && onLeft.length != want.length || !byLength && onLeft.end != want.end {
			k++
			byLength = byLength || right.withOne.end != want.end
		}
	}
	return int32(k - len(t)/2)
}
