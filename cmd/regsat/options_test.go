package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestOptionsPageMatchesTheTable(t *testing.T) {
	want := "| Flag | Meaning |\n|---|---|\n"
	for _, o := range new(settings).options() {
		if o.hidden {
			continue
		}
		names, meaning := "--"+o.name, o.description()
		if o.short != "" {
			names = "-" + o.short + "`, `" + names
		}
		if parts := strings.Split(o.usage, "`"); len(parts) > 1 {
			names += " " + parts[1]
		}
		if o.byDefault != "" {
			meaning += "; default " + o.byDefault
		}
		want += fmt.Sprintf("| `%s` | %s |\n", names, meaning)
	}
	page, err := os.ReadFile("../../docs/options.md")
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(string(page), want+"\n") {
		t.Errorf("docs/options.md should have this table:\n%s", want)
	}
}

func TestFlagsFirst(t *testing.T) {
	for line, want := range map[string]string{
		"":                        "",
		"m.fzn":                   "-- m.fzn",
		"-a m.fzn -s":             "-a -s -- m.fzn",
		"- -t -5":                 "-t -5 -- -",
		"m.fzn --encoding lazy":   "--encoding lazy -- m.fzn",
		"--encoding=lazy m.fzn":   "--encoding=lazy -- m.fzn",
		"-a -- -s":                "-a -- -s",
		"m.fzn -n":                "-n",
		"install --dir somewhere": "install --dir somewhere",
	} {
		got := flagsFirst(newApp(new(settings)), strings.Fields("regsat "+line))
		if !slices.Equal(got, strings.Fields("regsat "+want)) {
			t.Errorf("%q became %q, want %q", line, got[1:], want)
		}
	}
}
