package report

import (
	"fmt"
	"slices"

	"github.com/gaussfill/gaussfill/bench/internal/study"
)

type table struct {
	Head []cell
	Rows []row
}

type row struct {
	Title string
	Class string
	Cells []cell
}

type cell struct {
	Text  string
	Small string // set beside the text: a standard error, or the like
	Class string
	Hint  string // shown on hovering
}

// The CSS classes of cells and rows.
const (
	classWords     = "words"
	classDeparts   = "departs"
	classReference = "reference"
)

var verdictClasses = [...]string{study.Sound: "exact", study.Uncaught: "approximate", study.NotNormal: "failed"}

func newTable(head ...string) *table {
	t := &table{}
	for _, text := range head {
		t.Head = append(t.Head, cell{Text: text})
	}
	return t
}

// add appends a row, and aligns the heading of a column of words with them.
func (t *table) add(title, class string, cells ...cell) {
	t.Rows = append(t.Rows, row{title, class, cells})
	for i, c := range cells {
		if c.Class == classWords {
			t.Head[i+1].Class = classWords
		}
	}
}

// addReference appends the values of an exact generator.
func (t *table) addReference(cells ...cell) {
	t.add("An exact generator", classReference, slices.Concat(cells, make([]cell, len(t.Head)-1-len(cells)))...)
}

// addGenerators appends a row for each generator.
func (p page) addGenerators(t *table, cells func(g *study.Generator) []cell) *table {
	for _, g := range p.Generators {
		t.add(g.Title, verdictClasses[g.Verdict()], cells(g)...)
	}
	return t
}

func words(text string) cell { return cell{Text: text, Class: classWords} }

func number(x float64, decimals int) cell { return cell{Text: fixed(x, decimals)} }

func estimate(e study.Estimate, decimals int) cell {
	return cell{Text: fixed(e.Value, decimals), Small: "±" + fixed(e.SE, decimals)}
}

func scaled(e study.Estimate, factor float64) study.Estimate {
	return study.Estimate{Value: e.Value * factor, SE: e.SE * factor}
}

// check marks the figure if it departs from that of an exact generator.
func (p page) check(c study.Check, decimals int) cell {
	return p.mark(estimate(c.Estimate, decimals), c)
}

func (p page) mark(shown cell, c study.Check) cell {
	shown.Hint = fmt.Sprintf("z = %s", fixed(c.Z, 1))
	if p.Departs(c) {
		shown.Class = classDeparts
	}
	return shown
}
