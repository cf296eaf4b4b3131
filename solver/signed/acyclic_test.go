package signed_test

import (
	"testing"

	"regsat/solver/signed"
)

func TestStoredAcyclic(t *testing.T) {
	checkStoredGraphs(t, "acyclic.mvl", []signed.Assignment{
		{0, 0, 0, 0, 0}, {0, 0, 0, 0, 1}, {0, 0, 0, 1, 0}, {0, 0, 1, 0, 0}, {0, 0, 1, 0, 1},
		{0, 1, 0, 0, 0}, {0, 1, 0, 0, 1}, {0, 1, 1, 0, 0}, {0, 1, 1, 0, 1},
	})
}
