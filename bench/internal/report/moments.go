package report

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/gaussfill/gaussfill/bench/internal/study"
)

type statistic struct {
	name string
	of   func(study.SizeMoments) study.Check
}

var statistics = []statistic{
	{"Mean", func(m study.SizeMoments) study.Check { return m.Mean }},
	{"Variance", func(m study.SizeMoments) study.Check { return m.Variance }},
	{"Skewness", func(m study.SizeMoments) study.Check { return m.Skewness }},
	{"Kurtosis", func(m study.SizeMoments) study.Check { return m.Kurtosis }},
}

// MomentTables has the averages of study 1, a table for each sample size.
func (p page) MomentTables() tabs {
	const decimals = 4
	var panels []panel
	for i, n := range study.SampleSizes {
		head, exact := []string{"Generator"}, []cell{}
		for _, s := range statistics {
			head = append(head, s.name)
			exact = append(exact, number(s.of(p.Generators[0].BySize[i]).Expected, decimals))
		}
		t := newTable(head...)
		t.addReference(exact...)
		p.addGenerators(t, func(g *study.Generator) (cells []cell) {
			for _, s := range statistics {
				cells = append(cells, p.check(s.of(g.BySize[i]), decimals))
			}
			return cells
		})
		panels = append(panels, panel{Label: fmt.Sprintf("n = %d", n), Table: t})
	}
	return newTabs("moments", len(panels)-1, panels)
}

// A trace is a generator whose line stands out in the plots of study 1.
type trace struct {
	*study.Generator
	color color.NRGBA
}

// CSS is the colour of the line, for the legend.
func (t trace) CSS() string { return fmt.Sprintf("#%02x%02x%02x", t.color.R, t.color.G, t.color.B) }

// traceColors stay apart for colour-blind readers too.
var traceColors = []color.NRGBA{
	{0x33, 0x22, 0x88, 0xff}, {0x11, 0x77, 0x33, 0xff}, {0xcc, 0x33, 0x11, 0xff}, {0xee, 0x99, 0x00, 0xff},
	{0xaa, 0x44, 0x99, 0xff}, {0x33, 0xbb, 0xee, 0xff}, {0x99, 0x99, 0x33, 0xff}, {0x66, 0x33, 0x00, 0xff},
	{0x44, 0xaa, 0x99, 0xff}, {0xee, 0x88, 0xaa, 0xff},
}

// Traces lists the generators that depart from normal in study 1.
func (p page) Traces() []trace {
	var traces []trace
	for _, g := range p.Generators {
		if slices.ContainsFunc(g.Departures, func(f study.Finding) bool { return f.Study == 1 }) {
			traces = append(traces, trace{g, traceColors[len(traces)%len(traceColors)]})
		}
	}
	return traces
}

// Deviations plots each average, less that of an exact generator, against n.
func (p page) Deviations() (tabs, error) {
	var c charts
	var inErrors, plain []figure
	for _, s := range statistics {
		add := func(figures *[]figure, chart *plot.Plot) {
			*figures = append(*figures, figure{Caption: s.name, SVG: c.svg(chart, s.name+": deviation against sample size", pairWidth, pairHeight)})
		}
		chart := newChart("sample size n", "deviation")
		p.addLines(chart, func(m study.SizeMoments) float64 { return s.of(m).Value - s.of(m).Expected })
		add(&plain, chart)

		chart = newChart("sample size n", "z")
		sizes := study.SampleSizes
		chart.Add(area(rectangle(float64(sizes[0]), -p.Threshold, float64(sizes[len(sizes)-1]), p.Threshold), faint))
		p.addLines(chart, func(m study.SizeMoments) float64 { return s.of(m).Z })
		compressY(chart)
		add(&inErrors, chart)
	}
	return newTabs("deviations", 0, []panel{
		{Label: "In standard errors", Layout: layoutPairs, Figures: inErrors},
		{Label: "As they are", Layout: layoutPairs, Figures: plain},
	}), c.err
}

// addLines draws every generator in grey, and then the traces in colour.
func (p page) addLines(chart *plot.Plot, deviation func(study.SizeMoments) float64) {
	points := func(g *study.Generator) (xys plotter.XYs) {
		for _, m := range g.BySize {
			xys = append(xys, plotter.XY{X: float64(m.N), Y: deviation(m)})
		}
		return xys
	}
	for _, g := range p.Generators {
		chart.Add(line(points(g), muted, 0.5))
	}
	for _, t := range p.Traces() {
		chart.Add(line(points(t.Generator), t.color, 1.4))
	}
	chart.X.Scale, chart.X.Tick.Marker = plot.LogScale{}, ticksAt(0, 10, 20, 50, 100, 200, 500, 1000)
}

// compressed is a scale that is linear near zero and logarithmic far from it.
type compressed struct{}

func (compressed) Normalize(low, high, y float64) float64 {
	squeeze := func(y float64) float64 { return math.Asinh(y / 5) }
	return plot.LinearScale{}.Normalize(squeeze(low), squeeze(high), squeeze(y))
}

func compressY(chart *plot.Plot) {
	const leastReach = 10
	chart.Y.Min, chart.Y.Max = min(chart.Y.Min, -leastReach), max(chart.Y.Max, leastReach)
	chart.Y.Scale = compressed{}
	chart.Y.Tick.Marker = slices.DeleteFunc(ticksAt(0, -100, -30, -10, -5, 0, 5, 10, 30, 100, 300),
		func(t plot.Tick) bool { return t.Value < chart.Y.Min || t.Value > chart.Y.Max })
}

// Histograms shows each generator under the normal density.
func (p page) Histograms() (tabs, error) {
	var c charts
	linear := p.gallery(&c, "Histogram", func(g *study.Generator) *plot.Plot {
		chart := histogram(g, 0)
		chart.Y.Max, chart.Y.Tick.Marker = 0.44, ticksAt(1, 0, 0.2, 0.4)
		return chart
	})
	logarithmic := p.gallery(&c, "Logarithmic histogram", func(g *study.Generator) *plot.Plot {
		chart := histogram(g, 1e-6)
		chart.Y.Max, chart.Y.Scale = 1, plot.LogScale{}
		chart.Y.Tick.Marker = plot.ConstantTicks{{Value: 1e-6, Label: "1e−6"}, {Value: 1e-3, Label: "1e−3"}, {Value: 1, Label: "1"}}
		return chart
	})
	return newTabs("histograms", 1, []panel{
		{Label: "Linear scale", Layout: layoutGallery, Figures: linear},
		{Label: "Logarithmic scale", Layout: layoutGallery, Figures: logarithmic},
	}), c.err
}

// histogram draws the densities above floor.
func histogram(g *study.Generator, floor float64) *plot.Plot {
	h := g.Histogram
	high := h.Low + h.Width*float64(len(h.Counts))
	steps := plotter.XYs{{X: high, Y: floor}, {X: h.Low, Y: floor}}
	for i, n := range h.Counts {
		left, density := h.Low+h.Width*float64(i), max(floor, float64(n)/float64(h.Total)/h.Width)
		steps = append(steps, plotter.XY{X: left, Y: density}, plotter.XY{X: left + h.Width, Y: density})
	}
	curve := plotter.NewFunction(distuv.UnitNormal.Prob)
	curve.Samples, curve.Color, curve.Width = 81, ink, 0.9

	chart := newChart("", "")
	chart.Add(area(steps, translucent(verdictColors[g.Verdict()])), curve)
	chart.X.Tick.Marker = ticksAt(0, -4, -2, 0, 2, 4)
	return chart
}
