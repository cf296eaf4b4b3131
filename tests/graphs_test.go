package tests

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// multigraph has a loop, parallel and opposite edges, and a negative weight.
const multigraph = `include "globals.mzn";
array [int] of int: from = [1, 1, 2, 3, 3, 4, 2];
array [int] of int: to = [2, 2, 3, 3, 4, 1, 1];
array [int] of int: w = [2, -3, 1, 0, 4, 1, 5];
array [1..4] of var bool: ns;
array [1..7] of var bool: es;
var 0..5: r;
`

// TestGraphsAgreeWithTheirDecompositions also checks that each is native.
func TestGraphsAgreeWithTheirDecompositions(t *testing.T) {
	for call, predicate := range map[string]string{
		"connected(from, to, ns, es) /\\ r = 0":                 "connected",
		"dconnected(from, to, ns, es) /\\ r = 0":                "rooted",
		"reachable(4, 7, from, to, r, ns, es)":                  "connected",
		"dreachable(from, to, r, ns, es)":                       "rooted",
		"dreachable(4, 7, from, [v + 1 | v in to], r, ns, es)":  "rooted",
		"dag(from, to, ns, es) /\\ r = 0":                       "dag",
		"tree(4, 7, from, to, r, ns, es)":                       "connected",
		"tree(4, 7, [v - 1 | v in from], to, r, ns, es)":        "connected",
		"dtree(from, to, r, ns, es)":                            "rooted",
		"path(4, 7, from, to, r, 2, ns, es)":                    "connected",
		"dpath(4, 7, from, to, 3, r, ns, es)":                   "rooted",
		"bounded_path(4, 7, from, to, w, 1, 3, ns, es, r - 2)":  "connected",
		"bounded_dpath(4, 7, from, to, w, r, 3, ns, es, r - 3)": "rooted",
		"steiner(4, 7, from, to, w, ns, es, r - 2)":             "connected",
		"dsteiner(4, 7, from, to, w, 4, ns, es, r - 2)":         "rooted",
		"weighted_spanning_tree(4, 7, from, to, w, es, r - 1)":  "connected",
		"d_weighted_spanning_tree(4, 7, from, to, w, r, es, 2)": "rooted",
	} {
		t.Run(call, func(t *testing.T) {
			t.Parallel()
			path := file(t, "model.mzn", fmt.Sprintf("%sconstraint %s;", multigraph, call))
			flat := filepath.Join(t.TempDir(), "model.fzn")
			got, want := allSolutions(t, path, "--fzn", flat), allSolutions(t, path, "-G", "std")
			if !slices.Equal(got, want) {
				t.Errorf("got %d solutions, want %d", len(got), len(want))
			}
			text, err := os.ReadFile(flat)
			if !strings.Contains(string(text), "constraint regsat_"+predicate+"(") {
				t.Errorf("no regsat_%s in the FlatZinc (%v):\n%s", predicate, err, text)
			}
		})
	}
}
