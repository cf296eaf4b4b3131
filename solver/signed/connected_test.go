package signed_test

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

// checkStoredGraphs reads a file of version 2, which must never be renewed.
func checkStoredGraphs(t *testing.T, name string, want []signed.Assignment) {
	text, err := os.ReadFile("testdata/v2/" + name)
	if err != nil {
		t.Fatal(err)
	}
	d := read(t, string(text))
	if got := signedtest.Solutions(d.Formula); !reflect.DeepEqual(got, want) {
		t.Errorf("got the solutions %v, want %v", got, want)
	}
	if written := write(t, d); !strings.HasPrefix(written, "mvl 2;") {
		t.Errorf("wrote\n%s", written)
	}
	checkFault(t, signed.Read, strings.Replace(string(text), "mvl 2", "mvl 1", 1), `.*needs the header "mvl 2;"`)
}

func TestStoredConnected(t *testing.T) {
	checkStoredGraphs(t, "connected.mvl", []signed.Assignment{{0, 1, 1, 0, 1, 3}, {0, 1, 1, 0, 1, 4}})
}

func TestMisshapenGraphs(t *testing.T) {
	for call, want := range map[string]string{
		"connected([true], [true], [0], [], [], 0)":   "1 edges, but 1 starts and 0 ends",
		"connected([true], [true], [0], [1], [], 0)":  "ends at node 1, but the graph has 1 nodes",
		"connected([true], [true], [-1], [0], [], 0)": "want an integer from 0",
		"rooted([true], [true], [0], [0], [1, 2], 0)": "1 edges but 2 weights",
		"rooted([true], [true], [0], [0], [-1], 0)":   "want an integer from 0",
	} {
		checkFault(t, signed.Read, "mvl 2; "+call+";", ".*"+want)
	}
}
