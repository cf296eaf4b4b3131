package translate

import (
	"regsat/flatzinc"
	"regsat/solver/signed"
)

// The predicates of on_restart become rules for the search.
// They have no tally, so all their variables count as observed, and keep their values.
func init() {
	register([]rule{
		{relation: "fzn_on_restart_status", post: postStatus},
		{relation: "fzn_on_restart_uniform_int", post: postUniform},
		{relation: "fzn_on_restart_sol_int", post: postRecall(signed.FixToSolution)},
		{relation: "fzn_on_restart_sol_bool", post: postRecall(signed.FixToSolution)},
		{relation: "fzn_on_restart_last_val_int", post: postRecall(signed.FixToLastValue)},
		{relation: "fzn_on_restart_last_val_bool", post: postRecall(signed.FixToLastValue)},
		{relation: "fzn_on_restart_complete", post: postCompletion},
	})
}

// statuses are the values of MiniZinc's enum STATUS.
var statuses = signed.Interval{Min: 1, Max: 5}

func postStatus(t *translator, args flatzinc.Array, _ control) {
	t.keepWithin(args.At(0), statuses)
	t.onRestart(signed.RestartRule{Kind: signed.FixToStatus, Target: t.view(args.At(0))})
}

func postUniform(t *translator, args flatzinc.Array, _ control) {
	values := signed.Interval{Min: args.At(0).Int(), Max: args.At(1).Int()}
	t.keepWithin(args.At(2), values)
	if values.Min <= values.Max {
		t.onRestart(signed.RestartRule{Kind: signed.FixToRandom, Target: t.view(args.At(2)), Range: values})
	}
}

func postRecall(kind signed.RuleKind) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		t.onRestart(signed.RestartRule{Kind: kind, Source: t.view(args.At(0)), Target: t.view(args.At(1))})
	}
}

func postCompletion(t *translator, args flatzinc.Array, _ control) {
	t.onRestart(signed.RestartRule{Kind: signed.CompleteIf, Target: t.view(args.At(0))})
}

func (t *translator) onRestart(r signed.RestartRule) {
	t.f.Search.OnRestart = append(t.f.Search.OnRestart, r)
}

func (t *translator) keepWithin(e flatzinc.Expr, values signed.Interval) {
	t.imply(signed.True(), t.lower(t.find(e).AtLeast(values.Min)))
	t.imply(signed.True(), t.lower(t.find(e).AtMost(values.Max)))
}
