package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var fixtures = map[string]string{
	"list.tsv": `name	kind	expected	year	model	data
a	min	optimum=4	2020	a.mzn	-
# a comment
b	max	best=9	2021	b.mzn	b.dzn
c	sat	sat	2022	c.mzn	-
`,
	"ours.tsv": `# format: 1
# solver: <ours> -f
# seconds: 20
name	status	objective	seconds	memory
a	closed	4	0.50	30.0
b	found	8	20.00	12.5
c	closed	-	1.50	-
`,
	"theirs.tsv": `name	status	objective	seconds
c	closed	-	1.50
b	found	7	20.00
a	closed	4	3.50
`,
	"wrong.tsv":  "name\tstatus\tobjective\tseconds\na\twrong\t3\t20.00\n",
	"ragged.tsv": "name\tkind\texpected\tmodel\tdata\na\tmin\n",
	"vague.tsv":  "name\tkind\texpected\tmodel\tdata\na\tmin\toptimum\ta.mzn\t-\n",
	"future.tsv": "# format: 2\nname\tstatus\tobjective\tseconds\n",
}

// benchFixtures runs a command line in a folder that holds the fixtures.
func benchFixtures(t *testing.T, line string) (string, error) {
	dir := t.TempDir()
	for name, text := range fixtures {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(dir)
	var out strings.Builder
	err := bench(t.Context(), parseFlags(strings.Fields(line)), &out)
	return out.String(), err
}

func TestSavedSides(t *testing.T) {
	out, err := benchFixtures(t, "--save again.tsv list.tsv ours.tsv theirs.tsv --plot cactus.svg --jobs 2")
	if err != nil {
		t.Fatal(err)
	}
	const want = `          |  <ours> -f                           |  theirs
instance  |  status   objective seconds      MB  |  status   objective seconds      MB
a         |  closed           4    0.50    30.0  |  closed           4    3.50       -
b         |  found            8   20.00    12.5  |  found            7   20.00       -
c         |  closed           -    1.50       -  |  closed           -    1.50       -

<ours> -f: 2 of 3 closed, 0 wrong, 0 failed, 0 unchecked, mean gap 5.56%
theirs: 2 of 3 closed, 0 wrong, 0 failed, 0 unchecked, mean gap 11.11%

<ours> -f against theirs:
  share          0.767  over 3 instances
  time ratio     0.500  over 2 instances
  memory ratio       -  over 0 instances
`
	if out != want {
		t.Errorf("got\n%s\nwant\n%s", out, want)
	}
	if again, err := os.ReadFile("again.tsv"); string(again) != fixtures["ours.tsv"] {
		t.Errorf("saved %q, %v", again, err)
	}

	svg, err := os.ReadFile("cactus.svg")
	if err != nil {
		t.Fatal(err)
	}
	var plot struct {
		Circles []struct {
			X float64 `xml:"cx,attr"`
			Y float64 `xml:"cy,attr"`
		} `xml:"circle"`
	}
	if err := xml.Unmarshal(svg, &plot); err != nil {
		t.Fatal(err)
	}
	// Our times are 0.5 and 1.5, theirs 1.5 and 3.5, and Y grows downwards.
	c := plot.Circles
	if len(c) != 4 || c[0].X != c[2].X || c[0].X >= c[1].X || c[0].Y <= c[1].Y || c[1].Y != c[2].Y || c[2].Y <= c[3].Y {
		t.Errorf("the points are %v", c)
	}
}

func TestRefusals(t *testing.T) {
	for line, cause := range map[string]string{
		"list.tsv":                          "one or two sides",
		"list.tsv ours.tsv --jobs 0":        "--jobs",
		"list.tsv ours.tsv --only z":        `no instance matches "z"`,
		"list.tsv ours.tsv --suite z":       `no suite "z"`,
		"list.tsv ours.tsv --plot no/p.svg": "no",
		"list.tsv ours.tsv --seconds 5":     "recorded with --seconds 20",
		"list.tsv theirs.tsv --seconds 30":  "theirs.tsv:3: recorded with a limit",
		"list.tsv wrong.tsv":                "no result for b",
		"list.tsv wrong.tsv --only a":       "wrong or fails on 1",
		"list.tsv future.tsv":               "format 2",
		"list.tsv regsat":                   "a.mzn",
		"ours.tsv ours.tsv":                 `no column "kind"`,
		"ragged.tsv ours.tsv":               "ragged.tsv:2: 2 values for 5 columns",
		"vague.tsv ours.tsv":                `vague.tsv:2: expected is "optimum"`,
	} {
		if _, err := benchFixtures(t, line); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want %q", line, err, cause)
		}
	}
}
