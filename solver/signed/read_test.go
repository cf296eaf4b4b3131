package signed_test

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

type fataler interface{ Fatalf(string, ...any) }

func read(t fataler, text string) *signed.Document {
	d, err := signed.Read(strings.NewReader(text), "f")
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return d
}

func write(t fataler, d *signed.Document) string {
	var text strings.Builder
	if err := signed.Write(&text, d.Formula, d.Namer()); err != nil {
		t.Fatalf("%v", err)
	}
	return text.String()
}

// everything has each kind of statement, as Write prints it.
const everything = `mvl 1;
var x, y, q[1,-2] in 1..9;
var "two words", "in", größe in {-3, 0..1, 7};
var far in -inf..inf;
var b in 0..1;
x >= 3 | y <= 2 | q[1,-2] = 4 | "in" != 0;
false;
far > 4611686018427387904 | far < -4611686018427387904 | true;
x in 3..5 | y in {1, 3, 7..inf} | b >= 1 | far not in {2, 4};
x + 2*y - "two words" <= 6;
b >= 1 -> -3*x + 0*y != -4;
1*x = 3;
0 >= 1;
indicator(b, x >= 4);
xor([b >= 1, x = 2, true]);
at_most_one([]);
element(x - 1, [3, -y + 10, far], größe);
max([x, -x], y);
times(x, y, far);
div(x, 2, y);
mod(x, -2, y);
pow(2, x, far);
all_different([x, y]);
all_different([x, y], {1, 3});
circuit([x - 1, y - 1]);
subcircuit([x, 1]);
disjunctive([(x, 2), (y, x, b >= 1)]);
cumulative([(x, 2), (y, 3)], [1, b], 2);
maximize -x + 3;
show y, "two words";
warm_start(x, 3);
branch([x, -y], first_fail, reverse_split);
warm_start(y + 1, -2);
restart(geometric, 100, 1.5);
relax([x, y], 80);
group([x, y]);
`

func TestEveryStatementRoundTrips(t *testing.T) {
	for layout, text := range map[string]string{
		"clean":    everything,
		"one line": strings.ReplaceAll(strings.TrimSpace(everything), "\n", ""),
		"CRLF":     "\ufeff" + strings.ReplaceAll(everything, "\n", " % café\r\n"),
		"CR":       strings.ReplaceAll(everything, "\n", "% \xe9\r") + "\x1a",
		"spread":   strings.NewReplacer(", ", "\n,\t", "..", " .. ").Replace(everything),
	} {
		d, err := signed.Read(iotest.OneByteReader(strings.NewReader(text)), "f")
		if err != nil {
			t.Errorf("%s: %v", layout, err)
		} else if got := write(t, d); got != everything {
			t.Errorf("%s: got\n%s", layout, got)
		}
	}
}

func TestMeaning(t *testing.T) {
	for statement, want := range map[string]string{
		"x > 2 | x < 2":         "clause [x1 >= 3, x1 <= 1]",
		"x < 2 + 1":             "clause [x1 <= 2]",
		"x in 3..9":             "clause [x1 >= 3]",
		"x in {2, -5..1}":       "clause [x1 <= 2]",
		"x in 4":                "clause [x1 = 4]",
		"x not in {4}":          "clause [x1 != 4]",
		"x in {} | y in 0..9":   "clause [true]",
		"y in {5, 7}":           "clause [x2 >= 5]",
		"y in {1, 5, 7}":        "clause [x2 != 3]",
		"y in 2..4":             "clause [x2 = 3]",
		"x = 1 | y in {3, 5}":   "AnyOf{Signs: [{Var: x1, Values: [1]}, {Var: x2, Values: [3, 5]}]}",
		"x + 1 < 2*y - 3":       "Linear{If: true, Terms: [1*x1, -2*x2], Op: <=, Bound: -5}",
		"3 >= x + -2*y":         "Linear{If: true, Terms: [-1*x1, 2*x2], Op: >=, Bound: -3}",
		`"x" = y`:               "Linear{If: true, Terms: [1*x1, -1*x2], Op: =, Bound: 0}",
		"y in 5..9 -> x >= 2":   "Linear{If: x2 >= 5, Terms: [1*x1], Op: >=, Bound: 2}",
		"max([1 - x, +2], y)":   "Max{Args: [-x1+1, 2], Result: x2}",
		"var max in 2; max = 2": "x3 in [2]\nclause [x3 = 2]",
		"var z in 2..1":         "x3 in [0]\nclause []",
		"minimize 2*x - y + 1":  "x3 in [-4..18]\nLinear{If: true, Terms: [2*x1, -1*x2, -1*x3], Op: =, Bound: -1}",
		"maximize 4611686018427387904*x": "x3 in [4611686018427387904..9223372036854775807]\n" +
			"Linear{If: true, Terms: [4611686018427387904*x1, -1*x3], Op: =, Bound: 0}",
	} {
		d := read(t, "mvl 1; var x in 1..9; var y in {1, 3, 5, 7};"+statement+";")
		if got := signedtest.Dump(d.Formula); got != "x1 in [1..9]\nx2 in [1, 3, 5, 7]\n"+want+"\n" {
			t.Errorf("%s: got\n%swant %s", statement, got, want)
		}
	}
}

func TestPositionsAndNames(t *testing.T) {
	d := read(t, "mvl 1;\r\nvar x, _2 in 1..2;\r\n  x = 1;\r\nminimize x + _2; x\n+ _2 < 4; var _objective in 0..1;")
	var got []string
	for _, origin := range d.Formula.Clauses() {
		got = append(got, d.Pos(origin).String())
	}
	for _, origin := range d.Formula.Constraints() {
		got = append(got, d.Pos(origin).String())
	}
	name := d.Namer()
	got = append(got, d.Pos(signed.NoOrigin).String(), name(2), name(d.Formula.Objective.Var), name(9))
	if want := []string{"f:3:3", "f:4:18", "f:4:1", "f:1:1", "_2", "_objective_", "__9"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

var faults = map[string]string{
	"x >= 1":                             `2:7: .*expected ";", found the end`,
	"x >= 1.5;":                          `2:6: .*expected an integer.*"1\.5"`,
	"x == 1;":                            `2:4: .*found "="`,
	"x;":                                 `2:2: .*expected a comparison`,
	";":                                  `2:1: .*expected a statement`,
	"z >= 1;":                            `2:1: unknown variable "z"`,
	"x = 1 | z = 1;":                     `2:9: unknown variable "z"`,
	"x = 1 | 3;":                         `2:9: .*expected a literal`,
	"x + y = 1 | x = 1;":                 `2:11: a linear constraint cannot serve as a literal`,
	"x in 3..4 -> y = 1;":                `2:1: .*regular or monosigned`,
	"x not 3;":                           `2:7: .*expected "in"`,
	"x in {1 2};":                        `2:9: .*expected "," or "}"`,
	"x in inf;":                          `2:6: -inf can only start`,
	"x = 4611686018427387905;":           `2:5: .*out of range`,
	"x = 99999999999999999999999999;":    `2:5: .*out of range`,
	"x + y > 4611686018427387904;":       `2:1: .*out of range`,
	"x + 4611686018427387904 + 1 = y;":   `2:27: .*out of range`,
	"max([x + 4611686018427387900], y);": `2:6: .*out of range`,
	"minimize 4611686018427387904*x + y + 1;": `2:1: the objective is out of range`,
	"var x in 1..2;":               `2:5: "x" is declared twice`,
	"var show in 1..2;":            `2:5: show is a keyword`,
	"var a b in 1..2;":             `2:7: .*expected "," or "in"`,
	"var a[i] in 1..2;":            `2:5: the index in a name`,
	"var gr\xf6\xdfe in 1..2;":     `2:5: .*not in UTF-8`,
	`var "" in 1..2;`:              `2:5: a name is empty`,
	`var "a\z" in 1..2;`:           `2:5: .*escape`,
	"var \"a\\\" in 1..2;\n":       `2:5: .*never closed`,
	"odd(x);":                      `2:1: unknown constraint "odd"`,
	"times(x, y);":                 `2:11: .*expected ","`,
	"times(x, y, x, y);":           `2:14: .*expected "\)"`,
	"times(2*x, y, x);":            `2:7: an argument must be`,
	"xor([x in {2, 4}]);":          `2:6: .*regular or monosigned`,
	"disjunctive([(x, y - 2)]);":   `2:18: .*no negative value`,
	"cumulative([(x, 1)], [], 1);": `2:1: .*1 tasks but 0 demands`,
	"minimize x; maximize y;":      `2:13: there is already an objective`,
	"show x; show y;":              `2:9: there is already a show`,
	"branch([x], best, min);":      `2:13: .*one of input_order`,
	"relax([x], 101);":             `2:12: .*from 0 to 100`,
	"restart(geometric, 1, 0.5);":  `2:23: .*at least 1`,
}

const preamble = "mvl 1; var x, y in 1..9;\n"

func checkFault(t *testing.T, reader func(io.Reader, string) (*signed.Document, error), text, pattern string) {
	t.Helper()
	_, err := reader(strings.NewReader(text), "f")
	if _, ok := errors.AsType[*signed.Error](err); !ok || !regexp.MustCompile("^f:"+pattern).MatchString(err.Error()) {
		t.Errorf("%.80q: got %v, want %s", text, err, pattern)
	}
}

func TestFaults(t *testing.T) {
	for statement, want := range faults {
		checkFault(t, signed.Read, preamble+statement, want)
	}
	checkFault(t, signed.Read, preamble+strings.Repeat("x", 1<<20+1), `2:1: .*longer than`)
	checkFault(t, signed.Read, "", `1:1: .*header`)
	checkFault(t, signed.Read, "% note\nvar x in 1..2;", `2:1: .*header`)
	checkFault(t, signed.Read, "mvl 99;", `1:5: .*version "99"`)
}

func TestFailuresToReadAndWrite(t *testing.T) {
	broken := errors.New("broken")
	if _, err := signed.Read(io.MultiReader(strings.NewReader(preamble), iotest.ErrReader(broken)), "f"); !errors.Is(err, broken) {
		t.Errorf("reading: %v", err)
	}
	d := read(t, preamble)
	r, w := io.Pipe()
	r.CloseWithError(broken)
	if err := signed.Write(w, d.Formula, d.Namer()); !errors.Is(err, broken) {
		t.Errorf("writing: %v", err)
	}
	if err := signed.Write(io.Discard, d.Formula, func(signed.Var) string { return "x" }); err == nil {
		t.Error("two variables were written with one name")
	}
}

func checkSameSolutions(t *rapid.T, f *signed.Formula) *signed.Formula {
	name := rapid.OneOf(rapid.StringN(1, 4, -1), rapid.SampledFrom([]string{"in", "max", "a[1]", "a[", "7", "_1", "%"}))
	names := rapid.SliceOfNDistinct(name, 1, f.NumVars(), rapid.ID).Draw(t, "names")
	d := &signed.Document{Formula: f, Names: names}
	text := write(t, d)
	back := read(t, text)
	if got, want := signedtest.Solutions(back.Formula), signedtest.Solutions(f); !reflect.DeepEqual(got, want) {
		t.Fatalf("the solutions are %v, want %v, of\n%s", got, want, text)
	}
	for x := signed.Zero + 1; int(x) < f.NumVars(); x++ {
		if want := d.Namer()(x); back.Names[x] != want {
			t.Fatalf("%q became %q", want, back.Names[x])
		}
	}
	checkFixpoint(t, back)
	return back.Formula
}

// checkFixpoint expects that what has been read, once written, stays as it is.
func checkFixpoint(t fataler, d *signed.Document) {
	d = read(t, write(t, d))
	text := write(t, d)
	if again := write(t, read(t, text)); again != text {
		t.Fatalf("%s\nbecame\n%s", text, again)
	}
}

func TestRandomFormulasRoundTrip(t *testing.T) {
	for _, scale := range signedtest.Scales {
		t.Run(scale.String(), rapid.MakeCheck(func(t *rapid.T) { checkSameSolutions(t, signedtest.Mixed(t, scale)) }))
	}
}

func TestSignsBecomeLiteralsWherePossible(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := func(label string) signed.Set {
			return signed.Values(rapid.SliceOfN(rapid.Int64Range(0, 6), 1, 9).Draw(t, label)...)
		}
		f, domain, sign := signed.New(), values("domain"), values("sign")
		x := f.NewVar(domain)
		f.Add(&signed.AnyOf{Signs: []signed.Sign{{Var: x, Values: sign}}})
		possible := false
		for k := range int64(8) {
			for _, l := range []signed.Lit{x.AtLeast(k), x.AtMost(k), x.Equal(k), x.NotEqual(k)} {
				possible = possible || slices.Equal(l.Sign().Values.Intersect(domain), sign.Intersect(domain))
			}
		}
		if back := checkSameSolutions(t, f); (back.NumClauses() == 1) != possible {
			t.Fatalf("the sign %v became\n%s", sign, signedtest.Dump(back))
		}
	})
}

func TestLongStatementsAreWrapped(t *testing.T) {
	f, sum := signed.New(), new(signed.Linear)
	for range 500 {
		sum.Terms = append(sum.Terms, signed.Term{Coef: 2, Var: f.NewBool().Var})
	}
	f.Add(sum)
	text := write(t, &signed.Document{Formula: f})
	for line := range strings.Lines(text) {
		if len(line) > 120 {
			t.Fatalf("a line has %d bytes", len(line))
		}
	}
	if got := signedtest.Dump(read(t, text).Formula); got != signedtest.Dump(f) {
		t.Errorf("got\n%s", got)
	}
}

// checkAnyInput expects either a short message or a document that round-trips.
func checkAnyInput(t *testing.T, d *signed.Document, err error) {
	if err != nil {
		if message := err.Error(); strings.Contains(message, "\n") || len(message) > 1000 || !utf8.ValidString(message) {
			t.Fatalf("the message is %q", message)
		}
		return
	}
	if d.Formula.NumVars() < 1000 {
		checkFixpoint(t, d)
	}
	lowest := make(signed.Assignment, d.Formula.NumVars())
	for x := range lowest {
		lowest[x] = max(d.Formula.Bounds(signed.Var(x).View()).Min, -signed.MaxValue)
	}
	_ = d.Formula.Check(lowest) // panics on a variable that is not declared
}

func FuzzRead(f *testing.F) {
	f.Add(everything)
	for statement := range faults {
		f.Add(preamble + statement)
	}
	f.Add(storedLogics(f))
	for statement := range logicFaults {
		f.Add(logicPreamble + statement)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := signed.Read(strings.NewReader(text), "f")
		checkAnyInput(t, d, err)
	})
}

func BenchmarkReaders(b *testing.B) {
	const vars, clauses = 10_000, 200_000
	var cnf strings.Builder
	fmt.Fprintf(&cnf, "p cnf %d %d\n", vars, clauses)
	for i := range clauses {
		fmt.Fprintf(&cnf, "%d -%d %d 0\n", i*7%vars+1, i*31%vars+1, i*101%vars+1)
	}
	d, _ := signed.ReadDIMACS(strings.NewReader(cnf.String()), "f")
	for name, test := range map[string]struct {
		read func(io.Reader, string) (*signed.Document, error)
		text string
	}{"cnf": {signed.ReadDIMACS, cnf.String()}, "mvl": {signed.Read, write(b, d)}} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(test.text)))
			for b.Loop() {
				if _, err := test.read(strings.NewReader(test.text), "f"); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
