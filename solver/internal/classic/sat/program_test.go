package sat

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"regsat/solver/internal/classic/clausal"
)

// roles are the programs that the test binary can play, by its first argument.
var roles = map[string]func(args []string){
	// say OUTPUT CODE
	"say": func(args []string) {
		fmt.Print(args[0])
		code, _ := strconv.Atoi(args[1])
		os.Exit(code)
	},
	// expect TEXT FILE
	"expect": func(args []string) {
		if text, _ := os.ReadFile(args[1]); string(text) != args[0] || filepath.Ext(args[1]) != ".cnf" {
			fmt.Fprintf(os.Stderr, "%s holds %q\n", args[1], text)
			os.Exit(1)
		}
		fmt.Println("s UNKNOWN")
	},
	"crash": func([]string) {
		fmt.Println("s UNSATISFIABLE")
		fmt.Fprintln(os.Stderr, "reading\nout of memory")
		self, _ := os.FindProcess(os.Getpid())
		self.Kill()
		time.Sleep(time.Minute)
	},
	"babble": func([]string) {
		for {
			fmt.Print(strings.Repeat("x", 1<<12))
		}
	},
}

func TestMain(m *testing.M) {
	if len(os.Args) > 1 && roles[os.Args[1]] != nil {
		roles[os.Args[1]](os.Args[2:])
		return
	}
	m.Run()
}

// playing returns the command that runs the test binary in a role.
func playing(role ...string) []string {
	self, _ := os.Executable()
	return append([]string{self}, role...)
}

// isolate gives the test a folder for temporary files, which must end up empty.
func isolate(t *testing.T) string {
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	t.Setenv("TMP", dir)
	t.Cleanup(func() {
		if left, _ := os.ReadDir(dir); len(left) > 0 {
			t.Errorf("left behind: %v", left)
		}
	})
	return dir
}

func mustProgram(t *testing.T, command []string) Solver {
	t.Helper()
	s, err := NewProgram(command)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestProtocol(t *testing.T) {
	isolate(t)
	for _, test := range []struct {
		name    string
		role    []string
		verdict clausal.Verdict
		err     string
	}{
		{"model", []string{"say", "c hello\ns SATISFIABLE\nv 1 -2\nv 3 0\n", "10"}, clausal.Satisfiable, ""},
		{"partial model", []string{"say", "s SATISFIABLE\nv 1 0\n", "10"}, clausal.Satisfiable, ""},
		{"no final zero", []string{"say", "s SATISFIABLE\nv  1 -2 3", "10"}, clausal.Satisfiable, ""},
		{"banner and CRLF", []string{"say", "solver 1.0\r\nv 1 0\r\ns SATISFIABLE\r\n", "0"}, clausal.Satisfiable, ""},
		{"refutation", []string{"say", "s UNSATISFIABLE\n", "20"}, clausal.Unsatisfiable, ""},
		{"giving up", []string{"say", "s UNKNOWN\n", "0"}, clausal.Unknown, ""},
		{"file", []string{"expect", "p cnf 3 2\n1 2 0\n-2 3 0\n"}, clausal.Unknown, ""},

		{"false model", []string{"say", "s SATISFIABLE\nv -1 2 -3 0\n", "10"}, 0, "does not satisfy the formula"},
		{"no model", []string{"say", "s SATISFIABLE\n", "10"}, 0, "printed no model"},
		{"both values", []string{"say", "s SATISFIABLE\nv 1 -1 0\n", "10"}, 0, "both values to variable 1"},
		{"foreign variable", []string{"say", "s SATISFIABLE\nv 1 -4 0\n", "10"}, 0, `"-4" in its model`},
		{"no number", []string{"say", "s SATISFIABLE\nv one\n", "10"}, 0, `"one" in its model`},
		{"two verdicts", []string{"say", "s SATISFIABLE\nv 1\ns UNSATISFIABLE\n", "20"}, 0, "said both"},
		{"strange verdict", []string{"say", "s OPTIMUM FOUND\n", "30"}, 0, "unknown status"},
		{"wrong code", []string{"say", "s UNSATISFIABLE\n", "10"}, 0, "said UNSATISFIABLE, but ended with exit status 10"},
		{"code alone", []string{"say", "", "20"}, 0, `no "s" line (exit status 20)`},
		{"garbage", []string{"say", "usage: solve FILE\n", "0"}, 0, `printed "usage: solve FILE" and no "s" line`},
		{"crash", []string{"crash"}, 0, `its last message was "out of memory"`},
		{"endless line", []string{"babble"}, 0, "a line of more than"},
	} {
		t.Run(test.name, func(t *testing.T) {
			s := mustProgram(t, playing(test.role...))
			s.Add([]Lit{1, 2})
			s.Add([]Lit{-2, 3})
			verdict, m, err := s.Solve(context.Background())
			if verdict != test.verdict || (err == nil) != (test.err == "") || err != nil && !strings.Contains(err.Error(), test.err) {
				t.Fatalf("got %v, %v; want %v, %q", verdict, err, test.verdict, test.err)
			}
			if verdict == clausal.Satisfiable && (!m.Holds(1) || m.Holds(2)) {
				t.Errorf("the model is %v", m)
			}
		})
	}
}

func TestMissingProgram(t *testing.T) {
	for _, name := range []string{"no-such-sat-solver", filepath.Join(t.TempDir(), "absent"), ""} {
		if _, err := NewProgram([]string{name}); err == nil || !strings.Contains(err.Error(), "cannot run the SAT solver "+strconv.Quote(name)) {
			t.Errorf("%q: got %v", name, err)
		}
	}
}

// The last pigeon is added to a solver that has already housed the others.
func TestPigeonsOneByOne(t *testing.T) {
	const holes = 7
	run := func(t *testing.T, s Solver) {
		for pigeon := range Lit(holes + 1) {
			var somewhere []Lit
			for hole := Lit(1); hole <= holes; hole++ {
				somewhere = append(somewhere, pigeon*holes+hole)
				for other := range pigeon {
					s.Add([]Lit{-(pigeon*holes + hole), -(other*holes + hole)})
				}
			}
			s.Add(somewhere)
			want := clausal.Satisfiable
			if pigeon == holes {
				want = clausal.Unsatisfiable
			}
			if verdict, _, err := s.Solve(context.Background()); verdict != want || err != nil {
				t.Fatalf("%d pigeons: got %v, %v", pigeon+1, verdict, err)
			}
		}
	}
	t.Run("core", func(t *testing.T) { run(t, NewCore(0, 0)) })
	t.Run("cadical", func(t *testing.T) {
		if _, err := exec.LookPath("cadical"); err != nil && os.Getenv("CI") == "" {
			t.Skip("cadical is not installed")
		}
		isolate(t)
		run(t, mustProgram(t, []string{"cadical", "-q"}))
	})
}
