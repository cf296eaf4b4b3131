package memlimit

import (
	"encoding/binary"
	"syscall"
)

// physicalMemory returns the size of the machine's memory, or 0 if it is unknown.
func physicalMemory() int64 {
	text, err := syscall.Sysctl("hw.memsize")
	if err != nil {
		return 0
	}
	// Sysctl takes the number for a string, and drops its last byte if that is 0.
	var size [8]byte
	copy(size[:], text)
	return int64(binary.LittleEndian.Uint64(size[:]))
}
