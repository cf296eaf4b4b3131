package supervisor

import (
	"bytes"
	"strings"
	"testing"
)

// Wherever the worker dies, the user gets whole solutions, and the best one once.
func TestRelayAtEveryCut(t *testing.T) {
	var sent bytes.Buffer
	link := NewLink(&sent)
	want := map[int]string{0: "unknown"}
	link.SetEnding([]byte("good;"))
	want[sent.Len()] = "good;"
	link.Write([]byte("better;"))
	want[sent.Len()] = "better;"
	link.SetEnding([]byte("best;"))
	want[sent.Len()] = "better;best;"
	link.WriteBeforeEnding([]byte("other;"), []byte("best;"))
	want[sent.Len()] = "better;other;best;"

	var expected string
	for cut := range sent.Len() + 1 {
		if text, whole := want[cut]; whole {
			expected = text
		}
		var out strings.Builder
		ending, err := relay(bytes.NewReader(sent.Bytes()[:cut]), &out, []byte("unknown"))
		if got := out.String() + string(ending); err != nil || got != expected {
			t.Errorf("after %d bytes: got %q and %v, want %q", cut, got, err, expected)
		}
	}
}

func TestOnlyLackOfMemoryIsExcused(t *testing.T) {
	for dump, want := range map[string]bool{
		"": false,
		"runtime: out of memory: cannot allocate 4194304-byte block\nfatal error: out of memory\n\ngoroutine 1": true,
		"fatal error: runtime: cannot allocate memory\n\ngoroutine 1":                                           true,
		"fatal error: concurrent map writes\n\ngoroutine 1 out of memory":                                       false,
	} {
		var out strings.Builder
		report := relayErrors(strings.NewReader("regsat: a note\n"+dump), &out)
		if out.String() != "regsat: a note\n" || report.dump != dump || report.outOfMemory() != want {
			t.Errorf("%q: passed on %q, and kept %+v", dump, &out, report)
		}
	}
}
