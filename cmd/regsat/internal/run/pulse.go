package run

import (
	"io"
	"sync"
	"time"
)

// longestSilence is how long a verbose run may go without a line.
const longestSilence = 5 * time.Second

// A pulse passes a log on, and adds a line on the current phase whenever the log has
// been silent for long. It runs on a timer, so a phase that hangs cannot silence it.
// A nil pulse does nothing. It is safe for concurrent use.
type pulse struct {
	log logger // that the pulse writes to

	mu      sync.Mutex
	timer   *time.Timer
	phase   func() string
	stopped bool
}

func newPulse(w io.Writer, start time.Time) *pulse {
	p := &pulse{log: logger{w, start}, phase: func() string { return "reading" }}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(longestSilence, p.beat)
	return p
}

func (p *pulse) Write(line []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer.Reset(longestSilence)
	return p.log.w.Write(line)
}

func (p *pulse) beat() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.stopped {
		p.log.printf("still %s", p.phase())
		p.timer.Reset(longestSilence)
	}
}

// enter starts a phase, given by a verb such as "translating".
func (p *pulse) enter(phase string) { p.follow(func() string { return phase }) }

// follow starts a phase whose description changes. That is asked for from another goroutine.
func (p *pulse) follow(phase func() string) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.phase = phase
}

func (p *pulse) stop() {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stopped = true
	p.timer.Stop()
}
