//go:build !unix

package main

import "os"

// peakBytes returns 0, which stands for unknown.
func peakBytes(*os.ProcessState) int64 { return 0 }
