package report

import (
	"fmt"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/gaussfill/gaussfill/bench/internal/study"
)

// QuantileErrors has box plots and a table for each probability.
func (p page) QuantileErrors() (tabs, error) {
	const decimals = 4
	var c charts
	var panels []panel
	for i, probability := range study.Probabilities {
		t := newTable("Generator", "RMSE", "Mean absolute error", "Median absolute error, %", "Copies, %")
		t.addReference(number(p.Generators[0].Quantiles[i].RMSE.Expected, decimals))
		p.addGenerators(t, func(g *study.Generator) []cell {
			q := g.Quantiles[i]
			return []cell{p.check(q.RMSE, decimals), estimate(q.MAE, decimals), estimate(q.MdAPE, 2), number(100*g.Repeats, 1)}
		})
		label := fmt.Sprintf("p = %g", probability)
		svg := c.svg(p.boxPlots(&c, i), "Box plots of quantile error at "+label, wideWidth, rowsHeight(len(p.Generators)))
		panels = append(panels, panel{Label: label, Layout: layoutSingle, Figures: []figure{{SVG: svg}}, Table: t})
	}
	return newTabs("quantiles", 0, panels), c.err
}

func (p page) boxPlots(c *charts, probability int) *plot.Plot {
	chart := newChart("sample quantile less the exact one, "+fixed(p.Generators[0].Quantiles[probability].Exact, 4), "")
	chart.Add(verticalGrid(), line(plotter.XYs{{Y: 0.6}, {Y: 0.4 - float64(len(p.Generators))}}, ink, 0.6))
	for i, g := range p.Generators {
		box, err := plotter.NewBoxPlot(9, -float64(i), plotter.Values(g.Quantiles[probability].Errors))
		if c.failed(err) {
			continue
		}
		colour := verdictColors[g.Verdict()]
		thin := draw.LineStyle{Color: colour, Width: 0.7}
		box.Horizontal, box.CapWidth, box.FillColor = true, 4, translucent(colour)
		box.BoxStyle, box.WhiskerStyle, box.MedianStyle = thin, thin, draw.LineStyle{Color: ink, Width: 1}
		box.GlyphStyle = draw.GlyphStyle{Color: colour, Radius: 1.2, Shape: draw.CircleGlyph{}}
		chart.Add(box)
	}
	nameRows(chart, titlesOf(p.Generators))
	return chart
}
