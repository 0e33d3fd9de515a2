package cli

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

const (
	progressDelay    = 500 * time.Millisecond // short runs show nothing
	progressInterval = 200 * time.Millisecond
)

// Progress keeps one line up to date on a terminal, and writes nothing anywhere else.
// Its methods may be called from several goroutines.
type Progress struct {
	mu          sync.Mutex
	terminal    io.Writer // nil when silent
	label       string
	done, total uint64
	start, next time.Time
	width       int // of the line on the screen
}

// NewProgress starts to count towards total units of work; 0 means that there is no known end.
func NewProgress(w io.Writer, label string, total uint64) *Progress {
	now := time.Now()
	p := &Progress{label: label, total: total, start: now, next: now.Add(progressDelay)}
	if IsTerminal(w) {
		p.terminal = w
	}
	return p
}

// SetLabel names the work that is now under way.
func (p *Progress) SetLabel(label string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.label = label
}

// Add counts n more units as done.
func (p *Progress) Add(n uint64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done += n
	if p.terminal == nil {
		return
	}
	if now := time.Now(); !now.Before(p.next) {
		p.next = now.Add(progressInterval)
		line := p.line(now.Sub(p.start))
		fmt.Fprintf(p.terminal, "\r%-*s", p.width, line)
		p.width = max(p.width, len(line))
	}
}

// Done erases the line for good. Call it before printing results.
func (p *Progress) Done() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.terminal != nil && p.width > 0 {
		fmt.Fprintf(p.terminal, "\r%s\r", strings.Repeat(" ", p.width))
	}
	p.terminal = nil
}

func (p *Progress) line(elapsed time.Duration) string {
	if p.total == 0 || p.done == 0 {
		return fmt.Sprintf("%s: %.3g in %v", p.label, float64(p.done), elapsed.Round(time.Second))
	}
	fraction := min(float64(p.done)/float64(p.total), 1)
	left := elapsed.Seconds() * (1 - fraction) / fraction
	// A Duration overflows after 292 years, which a count of 2^64 can exceed.
	if day := (24 * time.Hour).Seconds(); left > 2*day {
		return fmt.Sprintf("%s: %d%%, %.0f days left", p.label, int(100*fraction), left/day)
	}
	return fmt.Sprintf("%s: %d%%, %v left", p.label, int(100*fraction), time.Duration(left+0.5)*time.Second)
}
