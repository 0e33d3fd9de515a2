//go:build linux || darwin

package cli

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func checkMode(t *testing.T, path string, want fs.FileMode) {
	t.Helper()
	info, err := os.Lstat(path)
	must(t, err)
	if info.Mode() != want {
		t.Errorf("%s has mode %v, want %v", path, info.Mode(), want)
	}
}

func TestWriteFileModes(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o027))
	path := filepath.Join(t.TempDir(), "out")
	must(t, WriteFile(path, writeNew))
	checkMode(t, path, 0o640)
	for _, mode := range []fs.FileMode{0o600, 0o666} {
		must(t, os.Chmod(path, mode))
		must(t, WriteFile(path, writeNew))
		checkMode(t, path, mode)
	}
}

func TestWriteProtectedFileIsKept(t *testing.T) {
	if os.Getuid() == 0 {
		t.Skip("root may write to any file")
	}
	path := oldFile(t)
	must(t, os.Chmod(path, 0o444))
	checkRefused(t, path)
	checkContent(t, path, "old content")
}

func TestWriteFileFollowsLinks(t *testing.T) {
	existing := oldFile(t)
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o777))
	must(t, os.Symlink("a/b", "shortcut"))
	for _, c := range []struct{ link, text, target string }{
		{"absolute", existing, existing},
		{"dangling", "absent", "absent"},
		{"a/chain", "../dangling", "absent"},
		{"shortcut/up", "../sibling", "a/sibling"},
		{"through", "shortcut/../other", "a/other"},
	} {
		os.Remove("absent")
		must(t, os.Symlink(c.text, c.link))
		must(t, WriteFile(c.link, writeNew))
		checkContent(t, c.target, "new")
		if text, err := os.Readlink(c.link); text != c.text {
			t.Errorf("link %s now reads %q (%v)", c.link, text, err)
		}
	}
	must(t, os.Symlink("loop", "loop"))
	checkRefused(t, "loop")
}

func TestFIFOIsWrittenInPlace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "fifo")
	must(t, syscall.Mkfifo(path, 0o600))
	reader, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer reader.Close()
	must(t, WriteFile(path, writeNew))
	if got, err := io.ReadAll(reader); string(got) != "new" {
		t.Errorf("read %q (%v)", got, err)
	}
	checkMode(t, path, fs.ModeNamedPipe|0o600)
}

// This is "-o /dev/stdout >> log".
func TestOpenDescriptorIsAppendedTo(t *testing.T) {
	path := oldFile(t)
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	defer f.Close()
	descriptor := fmt.Sprintf("/dev/fd/%d", f.Fd())
	if _, err := os.Stat(descriptor); err != nil {
		t.Skip(err)
	}
	must(t, WriteFile(descriptor, writeNew))
	checkContent(t, path, "old contentnew")
}
