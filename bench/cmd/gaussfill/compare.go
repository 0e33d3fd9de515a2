package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"

	"github.com/gaussfill/gaussfill/bench/internal/catalog"
	"github.com/gaussfill/gaussfill/bench/internal/cli"
	"github.com/gaussfill/gaussfill/bench/internal/report"
	"github.com/gaussfill/gaussfill/bench/internal/study"
)

const compareAbout = `
Repeats five published comparisons on the engine's methods, math/rand/v2 and the
historical generators, and says which method to use. The summary goes to
standard output; -o adds a page with every table and plot.`

func runCompare(env cli.Env, args []string) error {
	flags := cli.NewFlags(env, "compare", compareAbout)
	var seed uint64
	flags.CountVar(&seed, "seed", 1, "the `seed` of every generator")
	path := flags.String("o", "", "write the report, one self-contained HTML page, to `file`")
	asJSON := flags.Bool("json", false, "print every figure as JSON, in place of the summary")
	quick := flags.Bool("quick", false, "use small samples: a first look, which finds only gross faults")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if *path == standardOutput {
		return cli.UsageError("-o needs the name of a file: standard output has the summary")
	}
	plan := study.Full(seed)
	if *quick {
		plan = study.Quick(seed)
	}

	var result *study.Result
	run := func() (err error) {
		entries := catalog.All()
		progress := cli.NewProgress(env.Stderr, "compare", plan.Steps(len(entries)))
		defer progress.Done()
		result, err = study.Run(plan, entries, progress)
		return err
	}
	var err error
	if flags.Given("o") {
		// The studies run inside WriteFile, so that a bad path fails before them.
		err = cli.WriteFile(*path, func(w io.Writer) error {
			if err := run(); err != nil {
				return err
			}
			page := bufio.NewWriter(w)
			if err := report.WriteHTML(page, result); err != nil {
				return err
			}
			return page.Flush()
		})
	} else {
		err = run()
	}
	if err != nil {
		return err
	}

	if *asJSON {
		encoder := json.NewEncoder(env.Stdout)
		encoder.SetIndent("", "  ")
		return encoder.Encode(result)
	}
	if err := report.WriteSummary(env.Stdout, result); err != nil {
		return err
	}
	hint := "Add -o report.html for every table and plot."
	if flags.Given("o") {
		hint = "Every table and plot is in " + *path
	}
	_, err = fmt.Fprintf(env.Stdout, "\n%s\n", hint)
	return err
}
