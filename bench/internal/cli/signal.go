package cli

import (
	"os"
	"os/signal"
)

// signalGuard delays the signals that end the process until a clean-up has run.
type signalGuard struct {
	signals  chan os.Signal
	finished chan struct{} // nil before onSignal
}

// watchSignals starts to hold signals back, so that none can slip in between making a file and onSignal.
func watchSignals() *signalGuard {
	g := &signalGuard{signals: make(chan os.Signal, 1)}
	for _, s := range endingSignals() {
		signal.Notify(g.signals, s)
	}
	return g
}

// onSignal makes a signal run cleanUp and then end the process.
func (g *signalGuard) onSignal(cleanUp func()) {
	g.finished = make(chan struct{})
	go func() {
		defer close(g.finished)
		if s, ok := <-g.signals; ok {
			cleanUp()
			dieOf(s)
		}
	}()
}

// stop does not return if a signal came: an error that the clean-up caused is never reported.
func (g *signalGuard) stop() {
	signal.Stop(g.signals)
	close(g.signals)
	if g.finished != nil {
		<-g.finished
	}
}
