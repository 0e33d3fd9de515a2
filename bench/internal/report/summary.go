package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/gaussfill/gaussfill/bench/internal/study"
)

// WriteSummary writes the advice and a line for each generator, as plain text.
func WriteSummary(w io.Writer, r *study.Result) error {
	p := page{r}
	var text strings.Builder
	fmt.Fprintf(&text, "%s, %s, back end %s, seed %d\n\n%s.\n", r.Machine.CPU, r.Machine.Platform, r.Machine.Backend, r.Plan.Seed, p.Headline())
	for _, reason := range p.Reasons() {
		text.WriteString(bullet(reason.Claim + " " + reason.Figures))
	}
	text.WriteString("\n")

	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(columns, "method\tback end\tns/value\tverdict\tstrongest evidence")
	for _, g := range p.ranked() {
		fmt.Fprintf(columns, "%s\t%s\t%6.3f ± %.3f\t%s\t%s\n", g.Name, g.Timing.Backend, g.Timing.Median.Value, g.Timing.Median.SE, g.Verdict(), strongest(g))
	}
	if err := columns.Flush(); err != nil {
		return err
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// bullet wraps a paragraph as an item of a list.
func bullet(paragraph string) string {
	const width = 80
	done, line := "", "-"
	for word := range strings.FieldsSeq(paragraph) {
		if utf8.RuneCountInString(line+word) >= width {
			done, line = done+line+"\n", " "
		}
		line += " " + word
	}
	return done + line + "\n"
}
