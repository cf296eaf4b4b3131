package supervisor

import (
	"bufio"
	"encoding/binary"
	"io"
	"slices"
	"sync"
)

// A message from the worker is a kind, a length and so many bytes. The supervisor
// acts only on whole messages, so a crash cannot leave half a solution.
type kind byte

const (
	outputMessage kind = iota // to be printed now; it cancels the ending
	endingMessage             // to be printed if the worker runs out of memory
	pairMessage               // the length of an output, that output, and the ending that follows it
)

const headerSize = 1 + 8

// A Link is the worker's standard output. It is safe for concurrent use.
type Link struct {
	mu     sync.Mutex
	w      io.Writer
	buffer []byte
}

// NewLink returns a link that sends on w.
func NewLink(w io.Writer) *Link { return &Link{w: w} }

// Write has text printed, all or nothing, in place of the ending.
func (l *Link) Write(text []byte) (int, error) {
	if err := l.send(outputMessage, text); err != nil {
		return 0, err
	}
	return len(text), nil
}

// SetEnding has text printed if the worker runs out of memory before its next message.
func (l *Link) SetEnding(text []byte) error { return l.send(endingMessage, text) }

// WriteBeforeEnding is Write and SetEnding in one step, so that a worker cannot die between them.
func (l *Link) WriteBeforeEnding(text, ending []byte) error {
	length := binary.LittleEndian.AppendUint64(nil, uint64(len(text)))
	return l.send(pairMessage, slices.Concat(length, text, ending))
}

func (l *Link) send(k kind, text []byte) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.buffer = append(l.buffer[:0], byte(k))
	l.buffer = binary.LittleEndian.AppendUint64(l.buffer, uint64(len(text)))
	l.buffer = append(l.buffer, text...)
	_, err := l.w.Write(l.buffer)
	return err
}

// relay prints the worker's output until it ends, and returns the ending then in force.
func relay(from io.Reader, to io.Writer, ending []byte) ([]byte, error) {
	in := bufio.NewReader(from)
	var header [headerSize]byte
	var text []byte
	for {
		if _, err := io.ReadFull(in, header[:]); err != nil {
			return ending, nil
		}
		size := int(binary.LittleEndian.Uint64(header[1:]))
		text = slices.Grow(text[:0], size)[:size]
		if _, err := io.ReadFull(in, text); err != nil {
			return ending, nil
		}
		output, outputSize := text, size
		switch kind(header[0]) {
		case endingMessage:
			outputSize = 0
		case pairMessage:
			output = text[8:]
			outputSize = int(binary.LittleEndian.Uint64(text))
		}
		ending = append(ending[:0], output[outputSize:]...)
		if outputSize == 0 {
			continue
		}
		if _, err := to.Write(output[:outputSize]); err != nil {
			return nil, err
		}
	}
}
