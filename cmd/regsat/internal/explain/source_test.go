package explain

import (
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

const trickySource = `% constraint false;
var 1..3: 'a;b'; /* constraint false; */ var bool: constraints;
predicate p() = let { var 1..2: t; constraint t > 1; } in true;
constraint :: "é \"one\";" p(); constraint /* ; */ 'a;b' > 1;
output ["; constraint \(let { int: i = 1; } in "\(i);") %"];
constraint :: "pass \(1)" p() % ;
  \/ constraints`

func TestItems(t *testing.T) {
	s := newSource("/d/m.mzn", []byte(trickySource))
	var labels []string
	for _, it := range s.items {
		labels = append(labels, it.label)
	}
	if want := []string{`é "one";`, "m.mzn:4:52", "m.mzn:6:12"}; !slices.Equal(labels, want) {
		t.Fatalf("got %q, want %q", labels, want)
	}
	for p, want := range map[point]int{{3, 47}: -1, {4, 28}: 0, {4, 52}: 1, {7, 6}: 2} {
		if got, found := s.itemAt(p); found != (want >= 0) || found && got != want {
			t.Errorf("at %v: got item %d, %v; want %d", p, got, found, want)
		}
	}
	rest := newSource(s.file, s.only([]int{1}))
	if len(rest.items) != 1 || rest.items[0].label != labels[1] || !strings.Contains(string(rest.text), "constraint t > 1") {
		t.Errorf("want one item, in its old place; got\n%s", rest.text)
	}
}

func TestCompilerKeepsOnlyWhatDecidesTheFlatZinc(t *testing.T) {
	line := "--solver regsat --explain -t 500 -g -o out.dzn --fzn f.fzn -D n=3 -Dm=4 /m.mzn /m.mzc.mzn d.json --keep-paths -s"
	line += " --output-base b.mzn --output-raw r.json --ozn o.ozn --param-file p.json p.mpc -d q.mpc --soln-sep -D --fzn g.fzn"
	got := newCompiler("minizinc", "", strings.Fields(line))
	want := &Compiler{
		program: "minizinc",
		args:    strings.Fields("--solver regsat -g -D n=3 -Dm=4 d.json --keep-paths"),
		models:  []string{filepath.FromSlash("/m.mzn")},
		data:    []string{"d.json"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
