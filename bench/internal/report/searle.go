package report

import (
	"fmt"
	"slices"

	"github.com/gaussfill/gaussfill/bench/internal/study"
)

func momentTable(first string, extra ...string) *table {
	head := []string{first}
	for _, order := range study.Orders {
		head = append(head, fmt.Sprintf("Moment %d", order))
	}
	return newTable(append(head, extra...)...)
}

func normalMoments() (cells []cell) {
	for _, order := range study.Orders {
		cells = append(cells, number(study.NormalMoment(order), 0))
	}
	return cells
}

// SearleTables has the exact moments of each table, with their bias.
func (p page) SearleTables() *table {
	const decimals = 4
	t := momentTable("Table", "Points", "Last point")
	t.addReference(normalMoments()...)
	for _, g := range p.Generators {
		if g.Table == nil {
			continue
		}
		var cells []cell
		for i, moment := range g.Table.Moments {
			cells = append(cells, cell{Text: fixed(moment, decimals), Small: "(" + fixed(g.Table.Bias[i], decimals) + ")"})
		}
		t.add(g.Title, verdictClasses[g.Verdict()], append(cells, cell{Text: count(g.Table.Points)}, number(g.Table.Last, 5))...)
	}
	return t
}

// LookupTimes sets the first of Searle's tables beside its rival.
func (p page) LookupTimes() *table {
	var timings []study.Timing
	if i := slices.IndexFunc(p.Generators, func(g *study.Generator) bool { return g.Table != nil }); i >= 0 {
		timings = append(timings, p.Generators[i].Timing)
	}
	rival := slices.IndexFunc(p.Timings, func(t study.Timing) bool { return t.Name == study.SearlesRival })
	return p.timingTable(append(timings, p.Timings[rival]))
}

// LongRuns has the sampled moments and tails of every generator.
func (p page) LongRuns() *table {
	t := momentTable("Generator", fmt.Sprintf("Beyond ±%d", study.TailStart), "Largest")
	t.addReference(append(normalMoments(), number(p.Generators[0].LongRun.Tail.Expected, 0))...)
	return p.addGenerators(t, func(g *study.Generator) (cells []cell) {
		for i, moment := range g.LongRun.Moments {
			cells = append(cells, p.check(moment, [...]int{4, 4, 3, 2}[i]))
		}
		return append(cells, p.check(g.LongRun.Tail, 0), number(g.LongRun.Largest, 2))
	})
}
