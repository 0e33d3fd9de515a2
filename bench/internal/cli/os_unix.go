//go:build unix

package cli

import (
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"
)

// endingSignals leaves out those that the process was told to ignore, as by nohup.
func endingSignals() []os.Signal {
	return slices.DeleteFunc([]os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT}, signal.Ignored)
}

// dieOf ends the process by the signal itself, so that a shell loop around it stops too.
func dieOf(s os.Signal) {
	number := s.(syscall.Signal)
	signal.Reset(s)
	syscall.Kill(os.Getpid(), number)
	time.Sleep(time.Second) // delivery is asynchronous
	os.Exit(128 + int(number))
}

// SurviveClosedPipe makes a write to a closed standard output an error instead of a fatal signal.
func SurviveClosedPipe() { signal.Ignore(syscall.SIGPIPE) }

// IsClosedPipe reports whether err means that the reader has gone away.
func IsClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

func copyOwner(f *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		// Separately: most users may set the group but not the owner.
		f.Chown(-1, int(stat.Gid))
		f.Chown(int(stat.Uid), -1)
	}
}
