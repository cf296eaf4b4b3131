//go:build !darwin && !windows

package memlimit

// physicalMemory returns 0, for unknown. Linux has a better figure in /proc/meminfo.
func physicalMemory() int64 { return 0 }
