// Package textfile reads text as people save it, for every format of RegSAT.
package textfile

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode returns the contents of r as UTF-8 without a byte-order mark. They may
// be UTF-8, or UTF-16 with a mark, and plain or compressed with gzip, bzip2 or
// xz. It goes by the first bytes, so it also serves a stream that has no name.
func Decode(r io.Reader) (io.Reader, error) {
	head, r, err := peek(r)
	if c := compressionOf(head); err == nil && c != nil {
		r, err = c.open(r)
		if err == nil {
			head, r, err = peek(r)
		}
	}
	if err != nil {
		return nil, err
	}
	for _, e := range encodings {
		if !bytes.HasPrefix(head, []byte(e.mark)) {
			continue
		}
		if _, err := io.CopyN(io.Discard, r, int64(len(e.mark))); err != nil || e.order == nil {
			return r, err
		}
		return &utf16Reader{in: bufio.NewReader(r), order: e.order}, nil
	}
	return r, nil
}

// encodings are known by their byte-order marks. Windows PowerShell writes
// UTF-16 when output is redirected to a file.
var encodings = []struct {
	mark  string
	order binary.ByteOrder // of UTF-16, or nil for UTF-8
}{
	{"\xef\xbb\xbf", nil},
	{"\xff\xfe", binary.LittleEndian},
	{"\xfe\xff", binary.BigEndian},
}

// peek returns enough of the start of r for any mark, and a reader of all of r.
func peek(r io.Reader) (head []byte, all io.Reader, err error) {
	const longestMark = 6
	head, err = io.ReadAll(io.LimitReader(r, longestMark))
	if len(head) < longestMark {
		return head, bytes.NewReader(head), err // a terminal would wait if asked again
	}
	return head, io.MultiReader(bytes.NewReader(head), r), err
}

// A utf16Reader turns UTF-16 into UTF-8. A broken surrogate pair becomes U+FFFD.
type utf16Reader struct {
	in      *bufio.Reader
	order   binary.ByteOrder
	unit    [2]byte
	decoded bytes.Buffer
	err     error // that follows what is decoded
}

func (u *utf16Reader) Read(p []byte) (int, error) {
	for u.err == nil && u.decoded.Len() < len(p) {
		c := u.next()
		if utf16.IsSurrogate(c) {
			c = utf16.DecodeRune(c, u.next())
			if u.err == io.EOF {
				u.err = io.ErrUnexpectedEOF
			}
		}
		if u.err == nil {
			u.decoded.WriteRune(c)
		}
	}
	if u.decoded.Len() == 0 {
		return 0, u.err
	}
	return u.decoded.Read(p)
}

// next returns the next code unit, or sets u.err.
func (u *utf16Reader) next() rune {
	_, u.err = io.ReadFull(u.in, u.unit[:])
	if u.err != nil {
		return utf8.RuneError
	}
	return rune(u.order.Uint16(u.unit[:]))
}
