package run

import (
	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

// This file tells the user of whatever a model asks for and the job does not do.

// A searchMode says how a job will treat the search advice of a formula.
type searchMode struct {
	fixed   bool // one worker does just what the advice says
	steered bool // the formula has restart rules
}

// review warns of the annotations that the search will not follow.
func (w *work) review(f *signed.Formula, workers int) searchMode {
	if t, ok := w.translation.(*translate.Translation); ok {
		for _, warning := range t.Warnings {
			w.warn("%v", warning)
		}
	}
	search := &f.Search
	steered := len(search.OnRestart) > 0
	scheduled := search.Restart.Kind > signed.RestartNone
	prescribed := !w.Free && (len(search.Branchings) > 0 || search.Restart.Kind != signed.RestartUnspecified)
	streaming := f.Sense != signed.Satisfy && w.streams()
	switch {
	case w.Engine != solver.CDCL:
		w.reviewEngine(f)
		return searchMode{}
	case steered && workers > 1:
		w.warn("using 1 worker, not %d, since on_restart is one sequence of runs", workers)
	case prescribed && workers > 1 && streaming:
		w.warn("only one of the %d workers follows the search annotation, so the solutions are not those of its order", workers)
	}
	switch {
	case len(search.Relax) == 0:
	case f.Sense == signed.Satisfy:
		w.warn("the search annotation relax_and_reconstruct is ignored: there is no objective")
	case steered:
		w.warn("the search annotation relax_and_reconstruct is ignored: on_restart takes its place")
	case prescribed && workers <= 1 && !scheduled:
		w.warn("the search annotation relax_and_reconstruct is ignored: it needs a restart annotation, or -f")
	}
	return searchMode{fixed: prescribed && workers <= 1, steered: steered}
}

// reviewEngine is review for the engines other than CDCL.
func (w *work) reviewEngine(f *signed.Formula) {
	search := &f.Search
	advised := len(search.Branchings)+len(search.WarmStart)+len(search.Relax) > 0 || search.Restart.Kind != signed.RestartUnspecified
	if advised && !w.Free {
		w.warn("the engine %v follows no search, restart or warm-start annotation", w.Engine)
	}
	if len(f.TieBreaks) > 0 && (w.Engine == solver.WalkSAT || w.Engine == solver.GSAT || w.Engine == solver.Local) {
		w.warn("the engine %v proves no optimum, so it never gets beyond the first goal of goal_hierarchy", w.Engine)
	}
}

// reviewEnd explains why a search with restart rules has ended by itself, and without a verdict.
func (w *work) reviewEnd(result solver.Result, wantsMore bool) {
	open := result.Status == solver.Unknown || result.Status == solver.Satisfiable && wantsMore
	if open && len(result.Unbounded) == 0 {
		w.warn("no verdict, because on_restart has ended the search while the model may have solutions that it did not allow")
	}
}

// tinySteps counts the consecutive solutions that each close only a tiny part of the gap.
type tinySteps struct {
	length int
	told   bool
}

const (
	// manyTinySteps is the number of such solutions after which -f is suggested.
	manyTinySteps = 200

	// tinyStep is how many times a gain must fit into the gap to count as little.
	tinyStep = 64
)

// noteStep follows the progress of a fixed search from one objective to the next.
func (w *work) noteStep(from, to, bound int64) {
	// A step that only breaks a tie gains nothing, and so counts as tiny.
	if distance(from, to) > distance(to, bound)/tinyStep {
		w.tinySteps.length = 0
		return
	}
	w.tinySteps.length++
	if w.tinySteps.length == manyTinySteps && !w.tinySteps.told {
		w.tinySteps.told = true
		w.warn("the search annotation has improved the objective in %d tiny steps in a row; -f may be much faster", manyTinySteps)
	}
}

func distance(a, b int64) uint64 { return uint64(max(a, b) - min(a, b)) }

// plainDocument returns the document of a problem for a command that knows only
// constraints and one objective, and warns of what that leaves out.
func (job Job) plainDocument(p problem, command string) (*signed.Document, error) {
	if err := p.requireDiscrete(command); err != nil {
		return nil, err
	}
	d, err := p.document()
	if err != nil {
		return nil, err
	}
	if _, isModel := p.(model); isModel {
		// Those of a formula were printed as it was read.
		for _, warning := range d.Warnings {
			job.warn("%v", warning)
		}
	}
	if f := d.Formula; len(f.TieBreaks) > 0 {
		job.warn("%s leaves out the goals of goal_hierarchy that only break ties", command)
		f.TieBreaks = nil
	}
	if f := d.Formula; len(f.Search.OnRestart) > 0 {
		job.warn("%s leaves out on_restart: the variables that it would fix may take any value", command)
		f.Search.OnRestart = nil
	}
	return d, nil
}
