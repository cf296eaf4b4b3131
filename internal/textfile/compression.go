package textfile

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"io"
	"strings"

	"github.com/ulikunitz/xz"
)

// A compression is known by the first bytes of its files.
type compression struct {
	mark, suffix string
	open         func(io.Reader) (io.Reader, error)
}

var compressions = []compression{
	{"\x1f\x8b", ".gz", func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }},
	{"BZh", ".bz2", func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},

	// This library reads its input a byte at a time, and has no buffer of its own.
	{"\xfd7zXZ\x00", ".xz", func(r io.Reader) (io.Reader, error) { return xz.NewReader(bufio.NewReader(r)) }},
}

// compressionOf returns the compression of a file that starts with head, or nil.
func compressionOf(head []byte) *compression {
	for i, c := range compressions {
		if bytes.HasPrefix(head, []byte(c.mark)) {
			return &compressions[i]
		}
	}
	return nil
}

// TrimCompression returns a file name without a final .gz, .bz2 or .xz.
func TrimCompression(name string) string {
	for _, c := range compressions {
		if plain, found := strings.CutSuffix(name, c.suffix); found {
			return plain
		}
	}
	return name
}
