package flatzinc

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"regsat/internal/textfile"
)

func readString(text string) (*Model, error) { return Read(strings.NewReader(text), "f") }

func mustRead(t testing.TB, text string) *Model {
	t.Helper()
	m, err := readString(text)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// dump lists all that the accessors tell of a model but for positions, one item
// to a line, and leaves out a bare "solve satisfy".
func dump(m *Model) string {
	var lines []string
	add := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	note := func(when bool, format string, args ...any) {
		if when {
			lines[len(lines)-1] += " " + fmt.Sprintf(format, args...)
		}
	}
	for x := range Var(m.NumVars()) {
		v := m.Variable(x)
		add("var %s %s", v.Name, v.Domain.describe(nil))
		if v.Float {
			lines[len(lines)-1] = fmt.Sprintf("var %s %s", v.Name, v.FloatDomain.describe(nil))
		}
		note(v.Bool, "bool")
		note(v.Assigned, "= %v", v.Value)
		note(v.Introduced, "introduced")
		note(v.Defined, "defined")
	}
	for a := range m.Arrays() {
		add("array %s [%s]", a.Name, a.Elems.describe(nil))
		note(a.Introduced, "introduced")
	}
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		add("%v", c)
		note(c.WantsDomain(), "domain")
		note(c.Defines() != NoVar, "defines %d", c.Defines())
		note(c.Name() != "", "name %q", c.Name())
		note(c.ExpressionName() != "", "expression %q", c.ExpressionName())
		note(c.Path() != "", "path %q", c.Path())
	}
	for o := range m.Outputs() {
		add("output %s %v", o.Name, o.Value)
		note(len(o.Dims) > 0, "%v", o.Dims)
	}
	if s := m.Solve(); s.Goal != Satisfy || s.Annotations.Len() > 0 {
		add("solve %s", []string{"satisfy", "min", "max"}[s.Goal])
		note(s.Goal != Satisfy, "%v", s.Objective)
		note(s.Annotations.Len() > 0, "%s", s.Annotations.describe(nil))
	}
	return strings.Join(lines, "\n")
}

// positions lists the positions that dump leaves out.
func positions(m *Model) []string {
	var all []string
	for x := range Var(m.NumVars()) {
		all = append(all, m.Variable(x).Pos.String())
	}
	for i := range m.NumConstraints() {
		all = append(all, m.Constraint(i).Pos().String())
	}
	return append(all, m.Solve().Pos.String())
}

// A fault is a bad model and the start of the message that it must get.
type fault struct{ input, want string }

func testFaults(t *testing.T, faults []fault) {
	t.Helper()
	for _, f := range faults {
		m, err := readString(f.input)
		if e, ok := errors.AsType[*Error](err); !ok || m != nil || !strings.HasPrefix(e.Error(), "f:"+f.want) {
			t.Errorf("%s\n got %v\nwant f:%s", excerpt(f.input), err, f.want)
		}
	}
}

// sampleText and sampleJSON are the same model.
const sampleText = `% déjà vu
predicate p(array [int,int] of int: t, var 1..3: x);
array [1..2] of int: X_INTRODUCED_7_ = [1,-4611686018427387903];
var {1,3,4,5}: x:: output_var;
var int: X_INTRODUCED_0_ ::var_is_introduced :: is_defined_var;
var bool: b:: output_var = true;
var -0x10..0o17: y = x;
array [1..3] of var int: a:: output_array([1..3]) = [x,3,y];
constraint int_lin_le(X_INTRODUCED_7_,[x,y],0):: domain:: mzn_constraint_name("é \"a\" \\\n");
constraint set_in_reif(y,-infinity..3 union 9..infinity,b):: defines_var(b):: mzn_path("m.mzn|1");
constraint bool_xor(b,false):: ctx_pos:: note(1e+5,[f(x)],"s");
solve :: seq_search([int_search(a,first_fail,indomain_min,complete)]):: restart_geometric(1.5e+0,100) maximize X_INTRODUCED_0_;
`

const sampleJSON = `{
  "variables": {
    "x" : { "type" : "int", "domain" : [[1, 1], [3, 5]] },
    "X_INTRODUCED_0_" : { "type" : "int", "introduced": true, "defined" : true },
    "b" : { "type" : "bool", "rhs" : true },
    "y" : { "type" : "int", "domain" : [[-16, 15]], "rhs" : "x", "introduced" : false }
  },
  "arrays": {
    "X_INTRODUCED_7_" : { "a": [1, -4611686018427387903] },
    "a" : { "a": ["x", 3, "y"] }
  },
  "constraints": [
    { "id" : "int_lin_le", "args" : ["X_INTRODUCED_7_", ["x", "y"], 0], "ann" : ["domain", { "id" : "mzn_constraint_name", "args" : [{ "string" : "\u00e9 \"a\" \\\n" }]}]},
    { "id" : "set_in_reif", "args" : ["y", { "set" : [[-infinity, 3], [9, infinity]]}, "b"], "ann" : [{ "id" : "mzn_path", "args" : [{ "string" : "m.mzn|1" }]}], "defines" : "b"},
    { "id" : "bool_xor", "args" : ["b", false], "ann" : ["ctx_pos", { "id" : "note", "args" : [1e+5]}]}
  ],
  "output": ["x", "b", "a"],
  "solve": { "method" : "maximize", "objective" : "X_INTRODUCED_0_", "ann" : [{ "id" : "seq_search", "args" : [[{ "id" : "int_search", "args" : ["a", "first_fail", "indomain_min", "complete"]}]]}, { "id" : "restart_geometric", "args" : [1.5, 100]}] },
  "version": "1.0"
}
`

const sampleDump = `var x 1..1 union 3..5
var X_INTRODUCED_0_ -infinity..infinity introduced defined
var b 0..1 bool = true
var y -16..15 = x
array a [x,3,y]
int_lin_le([1,-4611686018427387903],[x,y],0) domain name "é \"a\" \\\n"
set_in_reif(y,-infinity..3 union 9..infinity,b) defines 2 path "m.mzn|1"
bool_xor(b,false)
output x x
output b b
output a [x,3,y] [{1 3}]
solve max X_INTRODUCED_0_ seq_search([int_search([x,3,y],first_fail,indomain_min,complete)]),restart_geometric(1.5,100)`

func TestFormatsAgreeHoweverSaved(t *testing.T) {
	for _, clean := range []string{sampleText, sampleJSON} {
		for way, text := range map[string]string{
			"clean":            clean,
			"byte-order mark":  "\ufeff" + clean,
			"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
			"CR":               strings.ReplaceAll(clean, "\n", "\r"),
			"no final newline": strings.TrimSpace(clean),
			"one line":         strings.ReplaceAll(strings.TrimPrefix(clean, "% déjà vu"), "\n", ""),
			"blanks ahead":     strings.Repeat(" \t\n", initialBuffer) + clean,
		} {
			m, err := Read(iotest.DataErrReader(iotest.HalfReader(strings.NewReader(text))), "f")
			if err != nil {
				t.Errorf("%s: %v", way, err)
			} else if got := dump(m); got != sampleDump {
				t.Errorf("%s: got\n%s\nwant\n%s", way, got, sampleDump)
			}
		}
	}
}

func TestPositions(t *testing.T) {
	for text, want := range map[string]string{
		sampleText:                         "f:4:1 f:5:1 f:6:1 f:7:1 f:9:12 f:10:12 f:11:12 f:12:1",
		sampleJSON:                         "f:3:5 f:4:5 f:5:5 f:6:5 f:13:5 f:14:5 f:15:5 f:18:12",
		"\ufeffvar int: x; solve satisfy;": "f:1:1 f:1:13",
		"\n " + `{"solve":{"method":"satisfy"},"constraints":[],"variables":{"x":{"type":"int"}}}`: "f:2:62 f:2:11",
	} {
		if got := strings.Join(positions(mustRead(t, text)), " "); got != want {
			t.Errorf("%s\n got %s\nwant %s", excerpt(text), got, want)
		}
	}
}

// TestEveryRefill puts the end of the buffer at each byte of a model in turn.
func TestEveryRefill(t *testing.T) {
	for _, text := range []string{sampleText, sampleJSON} {
		want := positions(mustRead(t, "\n"+text))
		for i := range len(text) + lookahead {
			m := mustRead(t, "%"+strings.Repeat("-", initialBuffer-i-2)+"\n"+text)
			if got := dump(m); got != sampleDump || !slices.Equal(positions(m), want) {
				t.Fatalf("refill at byte %d: got\n%s\n%v", i, got, positions(m))
			}
		}
	}
}

func TestFailingReader(t *testing.T) {
	for _, text := range []string{"", sampleText, sampleJSON + strings.Repeat(" ", initialBuffer)} {
		r := io.MultiReader(strings.NewReader(text), iotest.ErrReader(io.ErrUnexpectedEOF))
		if m, err := Read(r, "f"); m != nil || !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("%s: got %v, want the reader's error", excerpt(text), err)
		}
	}
}

func TestTruncationIsAFault(t *testing.T) {
	for _, text := range []string{sampleText, sampleJSON} {
		for i := range len(text) - 1 {
			if _, err := readString(text[:i]); err == nil {
				t.Fatalf("the first %d bytes were read as a model", i)
			}
		}
	}
}

func TestArraysAndDomainsAreShared(t *testing.T) {
	m := mustRead(t, `array [1..2] of int: t = [1,2]; var {1,3}: x; var {3,1}: y;
		constraint array_int_element(x,t,y); constraint array_int_element(y,t,x); solve satisfy;`)
	if m.Constraint(0).Arg(1) != m.Constraint(1).Arg(1) {
		t.Error("a named array was copied")
	}
	if &m.Variable(0).Domain[0] != &m.Variable(1).Domain[0] {
		t.Error("equal domains are stored twice")
	}
}

func TestAccessorsDoNotAllocate(t *testing.T) {
	m, sum := mustRead(t, sampleText), 0
	allocs := testing.AllocsPerRun(10, func() {
		for x := range Var(m.NumVars()) {
			sum += len(m.Variable(x).Name)
		}
		for i := range m.NumConstraints() {
			c := m.Constraint(i)
			sum += len(c.Name()) + c.Pos().Line + len(c.Predicate().Relation()) + c.Args().Len()
		}
		for a := range m.Arrays() {
			sum += a.Elems.Len()
		}
		for o := range m.Outputs() {
			sum += len(o.Dims)
		}
		for _, e := range m.Solve().Annotations.All() {
			name, args := e.Call()
			sum += len(name) + args.Len()
		}
	})
	if allocs != 0 || sum == 0 {
		t.Errorf("%v allocations", allocs)
	}
}

// fuzz checks that any input gives either a positioned error or a model that
// can be walked, checked and printed. A broken encoding has no position.
func fuzz(f *testing.F, sample string, valid []reading, faults []fault) {
	f.Add(sample)
	f.Add("\xff\xfe0")
	for _, r := range valid {
		f.Add(r.input)
	}
	for _, bad := range faults {
		f.Add(bad.input)
	}
	f.Fuzz(func(t *testing.T, input string) {
		m, err := readString(input)
		text, broken := decoded(input)
		if broken != nil {
			if err == nil {
				t.Fatalf("read in spite of %v", broken)
			}
			return
		}
		if err != nil {
			e, ok := errors.AsType[*Error](err)
			if !ok || e.Pos.Line < 1 || e.Pos.Line > 1+strings.Count(text, "\n") || e.Pos.Column < 1 ||
				strings.Contains(e.Cause, "\n") {
				t.Fatalf("not a one-line message at a place in the input: %v", err)
			}
			return
		}
		dump(m)
		values := make([]int64, m.NumVars())
		m.Check(values)
		for i := range m.NumConstraints() {
			(&assignment{m, values}).satisfies(&m.constraints[i])
		}
		if err := NewPrinter(io.Discard).Solution(m, values); err != nil {
			t.Fatal(err)
		}
	})
}

func decoded(input string) (string, error) {
	r, err := textfile.Decode(strings.NewReader(input))
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(r)
	return string(text), err
}

func FuzzText(f *testing.F) { fuzz(f, sampleText, textReadings, textFaults) }
func FuzzJSON(f *testing.F) { fuzz(f, sampleJSON, jsonReadings, jsonFaults) }

// A reading is a good model and its dump.
type reading struct{ name, input, want string }

func testReadings(t *testing.T, readings []reading) {
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			if got := dump(mustRead(t, r.input)); got != r.want {
				t.Errorf("got\n%s\nwant\n%s", got, r.want)
			}
		})
	}
}

// A bound beyond 2^62 is dropped only where that admits more values.
func TestWideBounds(t *testing.T) {
	const wide = "9000000000000000000"
	inJSON := func(domain string) string {
		return `{"variables":{"x":{"type":"int","domain":[[` + domain + `]]}},"constraints":[],"solve":{"method":"satisfy"}}`
	}
	testReadings(t, []reading{
		{"above", "var 0.." + wide + ": x;" + satisfy, "var x 0..infinity"},
		{"beyond 64 bits", "var -" + wide + "0..-1 union 1.." + wide + "0: x;" + satisfy, "var x -infinity..-1 union 1..infinity"},
		{"JSON", inJSON("-" + wide + "," + wide + "0"), "var x -infinity..infinity"},
	})
	testFaults(t, []fault{
		{"var " + wide + ".." + wide + ": x;", "1:5: the number"},
		{"var -" + wide + "..-" + wide + ": x;", "1:27: the number"},
		{"var int: x; constraint set_in_reif(x,0.." + wide + ",false);", "1:41: the number"},
		{inJSON(wide + "," + wide), "1:44: the number"},
	})
}
