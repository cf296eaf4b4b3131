//go:build !invariants

package cdcl

// checking turns on the costly checks of check.go. Build with -tags invariants to set it.
const checking = false
