package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestSuites(t *testing.T) {
	for suite, want := range map[string]int{
		"full": 100, "quick": 35, "frontier": 41, "classics": 15, "tours": 6, "jobshops": 9, "linear": 36, "miplib": 24, "netlib": 12,
		"parallel": 63,
	} {
		instances, err := readInstances("instances.tsv", "", suite, regexp.MustCompile(""))
		if len(instances) != want {
			t.Errorf("%s has %d instances, want %d (%v)", suite, len(instances), want, err)
		}
	}
}

func sample(t *testing.T, name string) string {
	t.Helper()
	text, err := readText("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestLinearProgram(t *testing.T) {
	p, err := readMPS(sample(t, "mix.mps"))
	if err != nil {
		t.Fatal(err)
	}
	const want = `var 0..9: x0;
var float: x1;
constraint x1 >= 0.0;
var float: x2;
var 0..1: x3;
constraint sum([2.0 * x0, 1.0 * x1]) <= 5.5;
constraint sum([0.5 * x1, 1.0 * x2]) >= 0.0;
constraint sum([1.0 * x1]) >= 0.5;
constraint sum([1.0 * x1]) <= 1.5;
solve minimize sum([-2.0 * x0, -1.0 * x1, 1.0 * x2, -1.0 * x3]);
`
	if got := p.minizinc(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}

	in := instance{goal: minimize, claim: claimOptimum, published: -7.25, format: formatMPS}
	for file, want := range map[string]status{
		"Optimal - objective value -7.25\n0 N 2 0\n1 Y 1.5 0\n2 Z -0.75 0\n3 B 1 0\n":           closed,
		"Optimal - objective value -7.250001\n0 N 2 0\n1 Y 1.5000001 0\n2 Z -0.75 0\n3 B 1 0\n": closed,
		"Stopped on time - objective value -1\n1 Y 1 0\n":                                       found,
		"Stopped on time (no integer solution - continuous used) - objective value -8\n":        nothing,
		"Stopped on time - objective value -2\n1 Y 1 0\n":                                       wrong, // worth only -1
		"Stopped on time - objective value -2\n1 Y 2 0\n":                                       wrong, // breaks a row
		"Stopped on time - objective value -2\n0 N 0.5 0\n1 Y 1 0\n":                            wrong, // not an integer
		"Stopped on time - objective value -3\n1 Y 1 0\n** 3 B 2 0\n":                           wrong, // out of bounds
		"Infeasible - objective value 0\n":                                                      wrong,
		"Unbounded - objective value 0\n":                                                       failed,
	} {
		a := readCBC(file, len(p.columns))
		if r := judge(in, a, limit, func() answer { return p.check(a.solution) }); r.status != want || r.unchecked {
			t.Errorf("%q gives %+v, want %s", file, r, want)
		}
	}
}

func TestConversionsRefuseWhatTheyWouldMisread(t *testing.T) {
	converters := map[string]func(string) (string, error){
		"house.tsp": convertTour,
		"shop":      convertJobShop,
		"mix.mps": func(text string) (string, error) {
			_, err := readMPS(text)
			return "", err
		},
	}
	for _, test := range []struct{ file, old, new, cause string }{
		{"house.tsp", "EUC_2D", "GEO", "EUC_2D"},
		{"house.tsp", " 3 4 0\n", "", "DIMENSION"},
		{"house.tsp", "6.5", "six", `"six"`},
		{"shop", "2 2", "3 2", "for each step"},
		{"mix.mps", "ROWS", "OBJSENSE\n MAX\nROWS", "line 3: the section OBJSENSE"},
		{"mix.mps", "RHS       ROOM", "RHS       COST", "constant"},
		{"mix.mps", "RNG       BAND", "RNG       BOND", `unknown row "BOND"`},
		{"mix.mps", " UP ", " SC ", `"SC"`},
		{"mix.mps", "ENDATA", "", "no ENDATA"},
	} {
		_, err := converters[test.file](strings.Replace(sample(t, test.file), test.old, test.new, 1))
		if err == nil || !strings.Contains(err.Error(), test.cause) {
			t.Errorf("%+v: got %v", test, err)
		}
	}
}
