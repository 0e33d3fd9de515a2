package frozen

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var add = flag.Bool("add", false, "append the lines that the files in testdata lack; no line is ever changed or removed")

const separator = ": "

// readFile returns the values in a file, by name.
func readFile(t *testing.T, path string) map[string]string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	values := map[string]string{}
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		name, value, found := strings.Cut(line, separator)
		if _, repeated := values[name]; repeated || !found {
			t.Fatalf("%s: a repeated or malformed line: %s", path, line)
		}
		values[name] = value
	}
	return values
}

// differences lists the ways in which entries depart from the frozen values, and apart from those, the lines that are new.
func differences(frozen map[string]string, entries []Entry, skipSlow bool) (broken, unfrozen []string) {
	seen := map[string]bool{}
	for _, entry := range entries {
		want, known := frozen[entry.Name]
		switch {
		case seen[entry.Name]:
			broken = append(broken, entry.Name+" is the name of two entries")
		case !known:
			unfrozen = append(unfrozen, entry.Name+separator+entry.Value())
		case !(entry.Slow && skipSlow):
			if got := entry.Value(); got != want {
				broken = append(broken, fmt.Sprintf("%s has changed\n got %s\nwant %s", entry.Name, got, want))
			}
		}
		seen[entry.Name] = true
	}
	for name := range frozen {
		if !seen[name] {
			broken = append(broken, name+" is gone")
		}
	}
	return broken, unfrozen
}

func checkFile(t *testing.T, name string, entries []Entry) {
	t.Helper()
	path := filepath.Join("testdata", name)
	broken, unfrozen := differences(readFile(t, path), entries, testing.Short())
	for _, fault := range broken {
		t.Error(fault)
	}
	if len(unfrozen) == 0 {
		return
	}
	lines := strings.Join(unfrozen, "\n") + "\n"
	if !*add || len(broken) > 0 {
		t.Fatalf("%s lacks these lines. If they are to be kept for good, run this test with -add.\n%s", path, lines)
	}
	text, err := os.ReadFile(path)
	if err == nil {
		err = os.WriteFile(path, append(text, lines...), 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestEveryKindOfDifferenceIsFound(t *testing.T) {
	frozen := map[string]string{"same": "1", "changed": "2", "removed": "3"}
	broken, unfrozen := differences(frozen, []Entry{fixed("same", "1"), fixed("changed", "4"), fixed("new", "5")}, false)
	if got, want := fmt.Sprintf("%q %q", broken, unfrozen), `["changed has changed\n got 4\nwant 2" "removed is gone"] ["new: 5"]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func fixed(name, value string) Entry {
	return Entry{Name: name, Value: func() string { return value }}
}
