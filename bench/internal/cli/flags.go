package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"
)

// Flags is a flag set whose every mistake is a one-line UsageError.
type Flags struct {
	*flag.FlagSet
	help  io.Writer
	about string
}

// NewFlags returns the flag set of the command name. Its help shows about above the flags.
func NewFlags(env Env, name, about string) *Flags {
	set := flag.NewFlagSet(name, flag.ContinueOnError)
	set.SetOutput(io.Discard)
	return &Flags{FlagSet: set, help: env.Stdout, about: about}
}

// CountVar defines a flag that takes what ParseCount does.
func (f *Flags) CountVar(p *uint64, name string, value uint64, usage string) {
	*p = value
	f.Var((*countValue)(p), name, usage)
}

// Parse reads args, which must all be flags. After -h it prints the help and returns flag.ErrHelp.
func (f *Flags) Parse(args []string) error {
	err := f.FlagSet.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprintf(f.help, "Usage: %s %s [flags]\n\n%s\n\n", program, f.Name(), strings.TrimSpace(f.about))
		f.SetOutput(f.help)
		f.PrintDefaults()
		return err
	case err != nil:
		if name, ok := strings.CutPrefix(err.Error(), "flag provided but not defined: "); ok {
			return UsageError(fmt.Sprintf("unknown flag %s (-h lists the flags)", name))
		}
		return UsageError(err.Error())
	case f.NArg() > 0:
		return UsageError(fmt.Sprintf("unexpected argument %q (-h lists the flags)", f.Arg(0)))
	}
	return nil
}

// Given reports whether the command line set the flag name.
func (f *Flags) Given(name string) bool {
	given := false
	f.Visit(func(each *flag.Flag) { given = given || each.Name == name })
	return given
}
