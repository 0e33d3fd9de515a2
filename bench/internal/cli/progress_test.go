package cli

import (
	"math"
	"strings"
	"testing"
	"time"
)

func TestProgressIsSilentOffATerminal(t *testing.T) {
	var log strings.Builder
	p := NewProgress(&log, "work", 10)
	p.next = time.Time{}
	p.Add(5)
	p.Done()
	if log.Len() > 0 {
		t.Errorf("wrote %q", &log)
	}
}

func TestProgressDrawsAndErasesOneLine(t *testing.T) {
	var screen strings.Builder
	p := NewProgress(&screen, "work", 10)
	p.terminal, p.next = &screen, time.Now().Add(time.Hour)
	p.Add(2)
	if screen.Len() > 0 {
		t.Fatalf("wrote %q before it was due", &screen)
	}
	p.SetLabel("more work")
	p.next = time.Time{}
	p.Add(3)
	line := screen.String()
	if !strings.HasPrefix(line, "\rmore work: 50%") {
		t.Fatalf("wrote %q", line)
	}
	p.Done()
	p.next = time.Time{}
	p.Add(1)
	if want := line + "\r" + strings.Repeat(" ", len(line)-1) + "\r"; screen.String() != want {
		t.Errorf("wrote %q, want %q", &screen, want)
	}
}

func TestProgressLine(t *testing.T) {
	for _, c := range []struct {
		done, total uint64
		want        string
	}{
		{25, 100, "x: 25%, 30s left"},
		{101, 100, "x: 100%, 0s left"},
		{3e9, 0, "x: 3e+09 in 10s"},
		{1 << 32, math.MaxUint64, "x: 0%, 497103 days left"},
	} {
		p := Progress{label: "x", done: c.done, total: c.total}
		if got := p.line(10 * time.Second); got != c.want {
			t.Errorf("%d of %d: %q, want %q", c.done, c.total, got, c.want)
		}
	}
}
