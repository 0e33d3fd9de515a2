package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
)

// WriteFile gives path all that write produces, or leaves it as it was. The
// bytes go to a temporary file beside it, which takes its place, and its
// permissions, only once they are all on the disk. An error, or a signal that
// ends the process, removes the temporary file.
//
// A bad path is reported before write is called, so do long work inside write.
// The writer is not buffered. Symbolic links are followed. What cannot be
// replaced (a device, a FIFO, an open descriptor such as /dev/stdout) is
// written in place.
func WriteFile(path string, write func(io.Writer) error) error {
	if path == "" {
		return UsageError("the name of the output file is empty")
	}
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fileError(path, err)
	}
	if old != nil && !old.Mode().IsRegular() {
		return writeInPlace(path, write)
	}
	target, err := followLinks(path)
	if err != nil {
		return fileError(path, err)
	}
	if descriptorPath.MatchString(target) {
		return writeInPlace(path, write)
	}
	if old != nil {
		// A rename would ignore the write protection of the file.
		probe, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return fileError(path, err)
		}
		probe.Close()
	}
	return replace(path, target, old, write)
}

var descriptorPath = regexp.MustCompile(`^/(dev|proc/[0-9]+)/fd/[0-9]+$`)

// followLinks returns the file that path stands for, which need not exist yet.
func followLinks(path string) (string, error) {
	const maxLinks = 255
	for range maxLinks {
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(dir, name)
		link, err := os.Readlink(path)
		if err != nil || descriptorPath.MatchString(path) {
			return path, nil
		}
		// Not filepath.Join: it would cancel a ".." against a directory that is itself a link.
		if path = link; !filepath.IsAbs(link) {
			path = dir + string(filepath.Separator) + link
		}
	}
	return "", errors.New("too many levels of symbolic links")
}

func writeInPlace(path string, write func(io.Writer) error) error {
	// Appending keeps what the shell has already put behind a descriptor.
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return fileError(path, err)
	}
	defer f.Close()
	if err := write(namedWriter{f, path}); err != nil {
		return err
	}
	return fileError(path, f.Close())
}

// replace puts a new file at target. Errors name path, as the user typed it; old is nil if there is no file yet.
func replace(path, target string, old fs.FileInfo, write func(io.Writer) error) error {
	temporary := filepath.Join(filepath.Dir(target), fmt.Sprintf(".%s-%016x.tmp", program, rand.Uint64()))
	guard := watchSignals()
	defer guard.stop()

	mode := fs.FileMode(0o666) // less the umask
	if old != nil {
		mode = old.Mode().Perm()
	}
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return fileError(path, err)
	}
	discard := func() {
		f.Close()
		os.Remove(temporary)
	}
	defer discard()
	guard.onSignal(discard)

	if old != nil {
		// Best effort: some file systems have neither owners nor modes.
		copyOwner(f, old)
		f.Chmod(mode)
	}
	if err := write(namedWriter{f, path}); err != nil {
		return err
	}
	// Network file systems may report a full disk only here.
	if err := f.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return fileError(path, err)
	}
	if err := f.Close(); err != nil {
		return fileError(path, err)
	}
	return fileError(path, os.Rename(temporary, target))
}

// namedWriter reports errors under the name that the user knows.
type namedWriter struct {
	file *os.File
	path string
}

func (w namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, fileError(w.path, err)
}

func fileError(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
