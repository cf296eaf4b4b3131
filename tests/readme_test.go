package tests

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// readmeSays gives, for each command in the README, part of what it must print.
var readmeSays = map[string]string{
	"go run ./cmd/regsat examples/workshop.fzn":                           complete,
	"go run ./cmd/regsat install":                                         "Installed RegSAT",
	"go run ./cmd/regsat doctor":                                          "MiniZinc sees RegSAT",
	"minizinc --solver regsat examples/jobshop.mzn":                       complete,
	"go run ./cmd/regsat --proof workshop.proof.gz examples/workshop.fzn": complete,
	"go run ./cmd/regsat verify examples/workshop.fzn workshop.proof.gz":  "verified optimal",
	"go run ./cmd/regsat --engine dp examples/magic.mvl":                  separator,

	"minizinc --solver regsat --explain -g --keep-paths examples/overbooked.mzn":        isMinimal,
	"minizinc --solver regsat --repair-only asks -g --keep-paths examples/requests.mzn": provedSmallest,
}

// The commands run in order, as a user with an empty home folder.
func TestReadmeCommands(t *testing.T) {
	u := newUser(t)
	for _, name := range []string{"GOCACHE", "GOMODCACHE", "GOPATH", "GOENV"} {
		u.env = append(u.env, name+"="+strings.TrimSpace(succeed(t, command(t, "go", "env", name)).stdout))
	}
	u.env = append(u.env, "PATH="+filepath.Dir(driver(t))+string(os.PathListSeparator)+os.Getenv("PATH"))
	readme, err := os.ReadFile("../README.md")
	must(t, err)
	ran := 0
	for line := range strings.Lines(string(readme)) {
		line, isCommand := strings.CutPrefix(strings.TrimRight(line, "\r\n"), "    ")
		if !isCommand || line == "go test ./..." { // which is running now
			continue
		}
		want, known := readmeSays[line]
		if !known {
			t.Fatalf("say in readmeSays what %q prints", line)
		}
		words := strings.Fields(line)
		for i, word := range words {
			if strings.Contains(word, ".proof") {
				words[i] = filepath.Join(u.home, word) // and not in the checkout
			} else if word == "minizinc" {
				words[i] = driver(t)
			}
		}
		cmd := u.as(command(t, words[0], words[1:]...))
		cmd.Dir = ".."
		checkSays(t, succeed(t, cmd), want)
		ran++
	}
	if ran != len(readmeSays) {
		t.Errorf("the README has %d of the %d commands", ran, len(readmeSays))
	}
}

var link = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)

var punctuation = regexp.MustCompile(`[^\pL\d _-]`)

// hasAnchor says whether a heading of the page has that name in a link.
func hasAnchor(page, anchor string) bool {
	for line := range strings.Lines(page) {
		name := strings.ToLower(strings.TrimSpace(punctuation.ReplaceAllString(line, "")))
		if line[0] == '#' && strings.ReplaceAll(name, " ", "-") == anchor {
			return true
		}
	}
	return false
}

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	pages, err := filepath.Glob("../docs/*.md")
	must(t, err)
	for _, page := range append(pages, "../README.md") {
		text, err := os.ReadFile(page)
		must(t, err)
		for _, match := range link.FindAllStringSubmatch(string(text), -1) {
			target, err := os.ReadFile(filepath.Join(filepath.Dir(page), cmp.Or(match[1], filepath.Base(page))))
			if err != nil {
				t.Errorf("%s: %v", page, err)
			} else if match[2] != "" && !hasAnchor(string(target), match[2]) {
				t.Errorf("%s: no heading for %s", page, match[0])
			}
		}
	}
}
