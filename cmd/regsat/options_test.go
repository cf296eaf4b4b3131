package main

import (
	"fmt"
	"os"
	"reflect"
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
		names, meaning := "--"+o.name, strings.ReplaceAll(o.usage, "`", "")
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
		"m.fzn -p4 -t-5 -a1":      "-p 4 -t -5 -a1 -- m.fzn",
		"--proof -p4 m.fzn":       "--proof -p4 -- m.fzn",
		"m.fzn -n":                "-n",
		"install --dir somewhere": "install --dir somewhere",
		"export m.fzn --to mvl":   "export --to mvl -- m.fzn",
		"-s export":               "-s -- export",
	} {
		got := flagsFirst(newApp(new(settings)), strings.Fields("regsat "+line))
		if !slices.Equal(got, strings.Fields("regsat "+want)) {
			t.Errorf("%q became %q, want %q", line, got[1:], want)
		}
	}
}

func TestExtraFlagsSuitTheIDE(t *testing.T) {
	for _, o := range new(settings).options() {
		if o.mznType == "" {
			continue
		}
		if o.label == "" || len(o.label) > 40 {
			t.Errorf("--%s needs a short label, not %q", o.name, o.label)
		}
		if o.set == nil {
			continue
		}
		values := []string{o.byDefault}
		if choices, ok := strings.CutPrefix(o.mznType, "opt:"); ok {
			values = append(values, strings.Split(choices, ":")...)
		}
		for _, v := range values {
			if err := o.set(v); err != nil {
				t.Errorf("--%s %q: %v", o.name, v, err)
			}
		}
	}
}

func TestDefaultsAreTheZeroValues(t *testing.T) {
	s := new(settings)
	for _, o := range s.options() {
		if o.byDefault != "" && o.set != nil {
			if err := o.set(o.byDefault); err != nil || !reflect.ValueOf(*s).IsZero() {
				t.Fatalf("--%s %s is not the default: %v", o.name, o.byDefault, err)
			}
		}
	}
}

func TestSplitWords(t *testing.T) {
	for command, want := range map[string][]string{
		" ":                             nil,
		" cadical \t-q ":                {"cadical", "-q"},
		`"C:\My Tools\sat.exe" --a=' '`: {`C:\My Tools\sat.exe`, "--a= "},
		`é "it's" '' $HOME; *`:          {"é", "it's", "", "$HOME;", "*"},
	} {
		if got, err := splitWords(command); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q became %q, %v; want %q", command, got, err, want)
		}
	}
}
