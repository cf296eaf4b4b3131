//go:build unix

package tests

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A transcript is a command of the tutorial, and a pattern for the output shown under it.
type transcript struct{ command, output string }

// transcripts reads the indented lines of a page. Within a line "..." stands for any text, and alone for any lines.
func transcripts(t *testing.T, page string) []transcript {
	text, err := os.ReadFile(page)
	must(t, err)
	var all []transcript
	for line := range strings.Lines(string(text)) {
		line, indented := strings.CutPrefix(line, "    ")
		command, isCommand := strings.CutPrefix(line, "$ ")
		switch {
		case !indented:
		case isCommand:
			all = append(all, transcript{command: command})
		case len(all) == 0:
			t.Fatalf("%q is the output of no command", line)
		case line == "...\n":
			all[len(all)-1].output += `(.*\n)*`
		default:
			all[len(all)-1].output += strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, `.*`)
		}
	}
	return all
}

func TestTutorial(t *testing.T) {
	u := newUser(t)
	u.regsat("install")
	u.env = []string{"PATH=" + u.installed("") + ":" + filepath.Dir(driver(t)) + ":" + os.Getenv("PATH")}
	must(t, os.CopyFS(u.home, os.DirFS("../examples")))
	steps := transcripts(t, "../docs/tutorial.md")
	if len(steps) == 0 {
		t.Fatal("the tutorial has no commands")
	}
	for _, step := range steps {
		// The log comes before the solution, since only the last is printed.
		o := u.run("sh", "-c", step.command)
		if got := o.stderr + o.stdout; !regexp.MustCompile(`(?m)^` + step.output).MatchString(got) {
			t.Errorf("%sprints\n%s\nwant\n%s", step.command, got, step.output)
		}
	}
}
