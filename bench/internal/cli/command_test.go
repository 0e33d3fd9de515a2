package cli

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func runCount(env Env, args []string) error {
	flags := NewFlags(env, "count", "Count prints its flag.")
	var n uint64
	flags.CountVar(&n, "n", 7, "how many")
	if err := flags.Parse(args); err != nil {
		return err
	}
	fmt.Fprintln(env.Stdout, n, flags.Given("n"))
	return nil
}

func TestStatusAndMessages(t *testing.T) {
	commands := []Command{
		{Name: "count", Summary: "print a count", Run: runCount},
		{Name: "break", Run: func(Env, []string) error { return errors.New("gaussfill: it\nbroke") }},
		{Name: "fail", Run: func(Env, []string) error { return ErrFailed }},
	}
	for _, c := range []struct {
		args           string
		status         int
		stdout, stderr string // a part of each; empty if nothing may be written
	}{
		{"count", 0, "7 false", ""},
		{"count -n 1e3", 0, "1000 true", ""},
		{"count --n=7", 0, "7 true", ""},
		{"help", 0, "print a count", ""},
		{"help count", 0, "how many (default 7)", ""},
		{"count -h", 0, "Count prints its flag.", ""},
		{"", 2, "", "print a count"},
		{"cont", 2, "", `unknown command "cont"`},
		{"count -x", 2, "", "gaussfill count: unknown flag -x"},
		{"count -n", 2, "", "needs an argument: -n"},
		{"count -n 1.5", 2, "", "-n: not a whole number"},
		{"count 5", 2, "", `unexpected argument "5"`},
		{"break", 1, "", `gaussfill break: it\nbroke`},
		{"fail", 1, "", ""},
	} {
		var stdout, stderr strings.Builder
		status := Main(Env{&stdout, &stderr}, commands, strings.Fields(c.args))
		if status != c.status || !holds(stdout.String(), c.stdout) || !holds(stderr.String(), c.stderr) {
			t.Errorf("%q: status %d, stdout %q, stderr %q", c.args, status, &stdout, &stderr)
		}
		if c.args != "" && strings.Count(stderr.String(), "\n") > 1 {
			t.Errorf("%q: more than one line: %q", c.args, &stderr)
		}
	}
}

func holds(text, part string) bool {
	return strings.Contains(text, part) && (text == "") == (part == "")
}
