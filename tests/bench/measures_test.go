package main

import (
	"errors"
	"math"
	"strings"
	"testing"
)

const limit = 20

func closedIn(seconds float64) result { return result{status: closed, seconds: seconds} }

func foundAt(objective float64) result {
	return result{status: found, hasObjective: true, objective: objective, seconds: limit}
}

func without(s status) result { return result{status: s, seconds: limit} }

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func TestPoints(t *testing.T) {
	tests := []struct {
		goal goal
		a, b result
		want float64
	}{
		{minimize, closedIn(19), foundAt(0), 1},
		{minimize, foundAt(3), foundAt(4), 1},
		{maximize, foundAt(3), foundAt(4), 0},
		{maximize, foundAt(math.MaxInt64), foundAt(math.MinInt64), 1},
		{minimize, foundAt(3), foundAt(3), 0.5},
		{minimize, foundAt(99), without(nothing), 1},
		{minimize, foundAt(99), without(wrong), 1},
		{satisfy, without(failed), closedIn(20), 0},
		{satisfy, closedIn(0.5), closedIn(2.5), 0.75},
		{satisfy, closedIn(0), closedIn(0), 0.5},
	}
	for _, test := range tests {
		ours, contested := points(instance{goal: test.goal}, test.a, test.b)
		theirs, _ := points(instance{goal: test.goal}, test.b, test.a)
		if !contested || !near(ours, test.want) || !near(theirs, 1-test.want) {
			t.Errorf("%+v: the point is split %g to %g", test, ours, theirs)
		}
	}
}

func TestComparison(t *testing.T) {
	instances := []instance{{goal: satisfy}, {goal: minimize}, {goal: minimize}, {goal: satisfy}}
	ours := []result{closedIn(0.5), foundAt(7), foundAt(5), without(nothing)}
	theirs := []result{closedIn(3.5), closedIn(9.75), foundAt(6), without(wrong)}
	ours[0].memory, theirs[0].memory = 80, 10
	ours[1].memory = 1000 // has no counterpart
	ours[3].memory, theirs[3].memory = 10, 20

	c := compare(instances, ours, theirs)
	if want := (0.8 + 0 + 1) / 3; !near(c.share(), want) {
		t.Errorf("share = %g, want %g", c.share(), want)
	}
	if want := math.Sqrt(0.25 * 2); !near(c.timeRatio(), want) {
		t.Errorf("time ratio = %g, want %g", c.timeRatio(), want)
	}
	if want := math.Sqrt(8 * 0.5); !near(c.memoryRatio(), want) {
		t.Errorf("memory ratio = %g, want %g", c.memoryRatio(), want)
	}
}

func TestJudge(t *testing.T) {
	at := func(objective float64) answer {
		return answer{solved: true, hasObjective: true, objective: objective, seconds: 1}
	}
	proved := func(objective float64) answer {
		a := at(objective)
		a.complete = true
		return a
	}
	late := func(a answer) answer {
		a.seconds = limit + 0.5
		return a
	}
	var (
		optimum = instance{goal: minimize, claim: claimOptimum, published: 10}
		best    = instance{goal: maximize, claim: claimBest, published: 10}
		sat     = instance{claim: claimSat}
		unsat   = instance{claim: claimUnsat}
		solved  = answer{solved: true, seconds: 1}
		refuted = answer{unsat: true, seconds: 1}
		crashed = answer{err: errors.New("crashed")}
	)
	tests := []struct {
		in            instance
		answer, check answer
		want          status
		note          string
	}{
		{optimum, proved(10), proved(10), closed, ""},
		{optimum, late(proved(10)), proved(10), found, ""},
		{optimum, at(12), proved(12), found, ""},
		{optimum, at(12), proved(11), found, ""}, // the output leaves the objective some slack
		{optimum, at(12), proved(13), wrong, "worth only 13"},
		{optimum, at(12), at(13), found, "unchecked"},
		{optimum, at(12), crashed, found, "unchecked: crashed"},
		{optimum, at(12), refuted, wrong, "rejects"},
		{optimum, proved(11), proved(11), wrong, "claims optimality"},
		{optimum, at(9), proved(9), wrong, "beats"},
		{optimum, refuted, answer{}, wrong, "no solution"},
		{optimum, answer{}, answer{}, nothing, ""},
		{optimum, crashed, answer{}, failed, "crashed"},
		{best, proved(11), proved(11), closed, ""},
		{best, proved(9), proved(9), wrong, "claims optimality"},
		{sat, solved, solved, closed, ""},
		{sat, late(solved), solved, nothing, ""},
		{sat, refuted, answer{}, wrong, "no solution"},
		{sat, at(3), proved(3), wrong, "kind"},
		{unsat, refuted, answer{}, closed, ""},
		{unsat, solved, solved, wrong, "unsatisfiable"},
	}
	for _, test := range tests {
		r := judge(test.in, test.answer, limit, func() answer { return test.check })
		seconds := map[bool]float64{true: test.answer.seconds, false: limit}[test.want == closed]
		if r.status != test.want || r.seconds != seconds || !strings.Contains(r.note, test.note) ||
			(r.note == "") != (test.note == "") || r.unchecked != strings.HasPrefix(test.note, "unchecked") {
			t.Errorf("%+v\ngives %+v", test, r)
		}
	}
}

func TestReadAnswerKeepsTheLastWholeSolution(t *testing.T) {
	got := readAnswer(strings.NewReader("x = 1;\n_objective = 5;\n----------\n" +
		"% a comment\nx = 2;\n_objective = -3;\n----------\n" +
		"x = 3;\n_objective = -4;\n-----"))
	if want := (answer{solved: true, solution: "x = 2;\n", hasObjective: true, objective: -3}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
