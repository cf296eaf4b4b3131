package tests

import (
	"strings"
	"testing"
)

func TestHelpAndVersionAsWords(t *testing.T) {
	for words, flags := range map[string]string{
		"help": "--help", "version": "--version", "help export": "export --help", "help generate pigeonhole": "generate pigeonhole --help",
	} {
		got, want := succeed(t, regsat(t, strings.Fields(words)...)), succeed(t, regsat(t, strings.Fields(flags)...))
		if got.stdout != want.stdout || got.stdout == "" {
			t.Errorf("regsat %s: want what %s prints; got %v", words, flags, got)
		}
	}
}

func TestAttachedValue(t *testing.T) {
	expectation{count: 2}.check(t, solve(t, "var 1..5: x :: output_var; solve satisfy;", "-n2", "-p4"))
}

// Both files hold the clauses 1 and -2, and were not written by the libraries that read them.
func TestCompressedFiles(t *testing.T) {
	for name, packed := range map[string]string{
		"f.cnf.bz2": "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x20\xd5\x39\x51\x00\x00\x09\x59\x80\x00\x10\x40\x02\x70\x00\x09\x01\x40" +
			"\x00\x20\x00\x21\xa6\x86\x86\x84\x00\xc2\x91\x52\x35\xac\x04\xe9\x0d\xdf\x8b\xb9\x22\x9c\x28\x48\x10\x6a\x9c\xa8" +
			"\x80",
		"f.CNF.XZ": "\xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x16\x00\x00\x00\x74\x2f\xe5\xa3\x01\x00\x12\x70" +
			"\x20\x63\x6e\x66\x20\x32\x20\x32\x0a\x31\x20\x30\x0a\x2d\x32\x20\x30\x0a\x00\x00\x80\x68\x7b\x64\xe6\x60\x5d\x88" +
			"\x00\x01\x2b\x13\x9c\x09\x48\xd2\x1f\xb6\xf3\x7d\x01\x00\x00\x00\x00\x04\x59\x5a",
	} {
		want := succeed(t, regsat(t, file(t, "f.cnf", "p cnf 2 2\n1 0\n-2 0\n")))
		piped := regsat(t, "-")
		piped.Stdin = strings.NewReader(packed)
		for _, o := range []outcome{succeed(t, regsat(t, file(t, name, packed))), succeed(t, piped)} {
			if o.stdout != want.stdout {
				t.Errorf("%s: want %q; got %v", name, want.stdout, o)
			}
		}
		for _, length := range []int{8, len(packed) / 2, len(packed) - 4} {
			o := finish(t, regsat(t, file(t, name, packed[:length])))
			if o.code != 1 || o.stdout != "" || !strings.Contains(o.stderr, name) {
				t.Errorf("%s cut to %d bytes: want an error; got %v", name, length, o)
			}
		}
	}
}

func TestMiniZincOnStandardInput(t *testing.T) {
	for text, isMiniZinc := range map[string]bool{
		`include "globals.mzn";`:                             true,
		"int: n; var 1..n: x; solve satisfy;":                true,
		"var 1..3: x; constraint x > 1; solve satisfy;":      true,
		"var 1..3: x; constraint x = 1;":                     true,
		"var 1..3: x; var 1..3: y; solve maximize x + y;":    true,
		"%% x > 1\nvar 1..3: x; constraint int_lt(x,y);":     false,
		`var 1..3: x :: mzn_path("a|b<c"); constraint f(x);`: false,
	} {
		cmd := regsat(t, "-")
		cmd.Stdin = strings.NewReader(text)
		o := finish(t, cmd)
		if o.code != 1 || strings.Contains(o.stderr, "then: minizinc --solver regsat MODEL.mzn") != isMiniZinc {
			t.Errorf("%s: got %v", text, o)
		}
	}
}
