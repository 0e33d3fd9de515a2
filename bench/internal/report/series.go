package report

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/gaussfill/gaussfill/bench/internal/study"
)

// Posterior is the exact answer of the application in study 4.
func (p page) Posterior() string { return fixed(p.Generators[0].Series.Posterior.Expected, 6) }

// Normality has the mean, s.d. and posterior mean of each long sample.
func (p page) Normality() *table {
	const decimals = 4
	interval := func(ends [2]float64) cell {
		return cell{Text: fixed(ends[0], decimals) + " to " + fixed(ends[1], decimals)}
	}
	t := newTable("Generator", "Mean", "95% interval", "S.d.", "95% interval", "Posterior mean")
	t.addReference(number(0, 0), cell{}, number(1, 0), cell{}, number(p.Generators[0].Series.Posterior.Expected, decimals))
	return p.addGenerators(t, func(g *study.Generator) []cell {
		s := g.Series
		return []cell{p.check(s.Mean, decimals), interval(s.MeanInterval), p.check(s.SD, decimals), interval(s.SDInterval), p.check(s.Posterior, decimals)}
	})
}

// Randomness has the autocorrelations, and the tests on them.
func (p page) Randomness() (tabs, error) {
	head := []string{"Generator"}
	for _, lag := range study.Lags {
		head = append(head, fmt.Sprintf("Q to lag %d", lag))
	}
	tests := p.addGenerators(newTable(head...), func(g *study.Generator) (cells []cell) {
		for _, test := range g.Series.LjungBox {
			cells = append(cells, p.mark(cell{Text: fixed(test.Q.Value, 1), Small: "p = " + fixed(test.P, 3)}, test.Q))
		}
		return cells
	})
	var c charts
	plots := p.gallery(&c, "Autocorrelation", p.correlogram)
	return newTabs("randomness", 0, []panel{
		{Label: "Autocorrelation", Layout: layoutGallery, Figures: plots},
		{Label: "Ljung-Box", Table: tests},
	}), c.err
}

// correlogram draws the autocorrelations, in thousandths, over their 95% band.
func (p page) correlogram(g *study.Generator) *plot.Plot {
	const thousandths = 1000
	se := thousandths / math.Sqrt(float64(p.Plan.Draws))
	band, lags := distuv.UnitNormal.Quantile(0.975)*se, float64(len(g.Series.Autocorrelations))
	var spikes plotter.XYs
	for i, r := range g.Series.Autocorrelations {
		lag := float64(i + 1)
		spikes = append(spikes, plotter.XY{X: lag}, plotter.XY{X: lag, Y: thousandths * r}, plotter.XY{X: lag})
	}
	chart := newChart("", "")
	chart.Add(area(rectangle(0, -band, lags+1, band), faint), line(spikes, verdictColors[g.Verdict()], 0.8))
	chart.Y.Min, chart.Y.Max = min(chart.Y.Min, -4*se), max(chart.Y.Max, 4*se)
	return chart
}
