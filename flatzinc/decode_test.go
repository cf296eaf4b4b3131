package flatzinc

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write([]byte(text))
	w.Close()
	return packed.String()
}

func TestEncodings(t *testing.T) {
	const name = "größe𝑥"
	padding := strings.Repeat(" \r\n", initialBuffer)
	for _, model := range []string{
		"var 1..7: " + name + ";" + padding + "solve satisfy;",
		`{"variables": {"` + name + `": {"type": "int", "domain": [[1, 7]]}},` + padding +
			`"constraints": [], "solve": {"method": "satisfy"}}`,
	} {
		for form, input := range map[string]string{
			"UTF-8 with a mark": "\ufeff" + model,
			"little-endian":     inUTF16(model, binary.LittleEndian),
			"big-endian":        inUTF16(model, binary.BigEndian),
			"gzip":              gzipped(model),
			"gzip of UTF-16":    gzipped(inUTF16(model, binary.LittleEndian)),
		} {
			m, err := Read(iotest.OneByteReader(strings.NewReader(input)), "m")
			if err != nil {
				t.Errorf("%s: %v", form, err)
			} else if v := m.Variable(0); v.Name != name || v.Domain[0] != (Interval{1, 7}) {
				t.Errorf("%s: read %+v", form, v)
			}
		}
	}
}

func TestDamagedEncodings(t *testing.T) {
	const model = "solve satisfy; % 𝑥"
	packed, wide := gzipped(model), inUTF16(model, binary.LittleEndian)
	for _, test := range []struct {
		name, input string
		want        error
	}{
		{"gzip header", packed[:5], io.ErrUnexpectedEOF},
		{"gzip trailer", packed[:len(packed)-1], io.ErrUnexpectedEOF},
		{"gzip checksum", packed[:len(packed)-1] + "\xff", gzip.ErrChecksum},
		{"half a unit", wide[:len(wide)-1], io.ErrUnexpectedEOF},
		{"half a pair", wide[:len(wide)-2], io.ErrUnexpectedEOF},
	} {
		if _, err := Read(strings.NewReader(test.input), "m"); !errors.Is(err, test.want) {
			t.Errorf("%s: got %v, want %v", test.name, err, test.want)
		}
	}
}
