//go:build invariants

package cdcl

const checking = true
