// Package report presents the result of the comparison studies: as one
// self-contained HTML page, and as a summary for a terminal.
package report

import (
	"embed"
	"fmt"
	"html/template"
	"io"

	"github.com/gaussfill/gaussfill/bench/internal/study"
)

//go:embed page.html page.css
var files embed.FS

// page gives the template the result, and the tables and figures made from it.
type page struct {
	*study.Result
}

// WriteHTML writes the page. It has no scripts and refers to no other file.
func WriteHTML(w io.Writer, r *study.Result) error {
	layout, err := template.New("page.html").Funcs(template.FuncMap{
		"count":   count[int],
		"percent": func(share float64) string { return fmt.Sprintf("%g%%", 100*share) },
	}).ParseFS(files, "page.html", "page.css")
	if err != nil {
		return err
	}
	return layout.Execute(w, page{r})
}

// The constants that the text quotes.

func (page) FalseAlarm() float64 { return study.FalseAlarm }
func (page) TimeMargin() float64 { return study.TimeMargin }
func (page) ClearMargin() int    { return study.ClearMargin }

// Quick reports whether the studies were smaller than the published ones.
func (p page) Quick() bool { return p.Plan != study.Full(p.Plan.Seed) }

// LongRun is how many values each generator gave in its timed runs.
func (p page) LongRun() string { return count(p.Generators[0].LongRun.Values) }

// Backend names the machine's back end.
func (p page) Backend() string { return backendTitle(p.Machine.Backend) }

// tabs shows one of several panels at a time.
type tabs struct {
	ID     string
	Panels []panel
}

// A panel has figures, a table, or both.
type panel struct {
	Label   string
	Open    bool
	Layout  string // the CSS class that arranges the figures
	Figures []figure
	Table   *table
}

// newTabs shows the panel at index open first.
func newTabs(id string, open int, panels []panel) tabs {
	panels[open].Open = true
	return tabs{id, panels}
}

type figure struct {
	Caption string
	Class   string
	SVG     template.HTML
}
