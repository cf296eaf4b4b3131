package relax

import (
	"reflect"
	"testing"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
)

// withColumns returns as much of a relaxation as an exchange needs.
func withColumns(e *cdcl.Engine, columns ...column) *Relaxation {
	r := &Relaxation{e: e, columns: columns}
	r.mirror.init(columns, e.NumVars())
	r.brancher.init(len(columns))
	return r
}

func TestNewsIsTranslated(t *testing.T) {
	e := cdcl.New(0, 0)
	x, y, fixed, open := e.NewVar(7, 8).View(), e.NewVar(0, 9).View(), e.NewVar(4, 4).View(), e.NewVar(0, 9).View()
	threshold := column{lit: y.AtLeast(3), isLiteral: true}
	sender := withColumns(e, column{view: x}, threshold, column{view: fixed}, column{view: open})
	receiver := withColumns(e, column{view: y}, column{lit: y.AtLeast(5), isLiteral: true}, threshold, column{view: x.Plus(-7)})
	terms := []cuts.Term{{Col: 0, Coef: 2}, {Col: 1, Coef: 3}, {Col: 2, Coef: 5}}
	sender.pool.loaded = []*row{
		{isCut: true, Row: cuts.Row{Terms: terms, Lo: -cuts.Infinity, Hi: 38}},
		{isCut: true, Row: cuts.Row{Terms: []cuts.Term{{Col: 0, Coef: 1}, {Col: 3, Coef: 1}}, Lo: 9, Hi: cuts.Infinity}},
	}
	sender.brancher.record(1, up, 6)

	news := sender.Export()
	receiver.Import(news)
	want := cuts.Row{Terms: []cuts.Term{{Col: 2, Coef: 3}, {Col: 3, Coef: 2}}, Lo: -cuts.Infinity, Hi: 38 - 2*7 - 5*4}
	if rows := receiver.pool.rows; len(rows) != 1 || !reflect.DeepEqual(rows[0].Row, want) {
		t.Fatalf("got %d rows, want only %v", len(rows), want)
	}
	if got := receiver.brancher.pseudoCosts; !reflect.DeepEqual(got, [][2]mean{2: {up: {6, 1}}, 3: {}}) {
		t.Errorf("the pseudo-costs are %v", got)
	}

	receiver.Import(news)
	if len(receiver.pool.rows) != 1 {
		t.Error("a cut is held twice")
	}
	for _, r := range []*Relaxation{sender, receiver} {
		if again := r.Export(); len(again.cuts)+len(again.trials) > 0 {
			t.Errorf("sent again: %+v", again)
		}
	}
}
