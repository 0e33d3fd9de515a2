package report

import (
	"fmt"
	"html"
	"html/template"
	"image/color"
	"math"
	"regexp"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/gaussfill/gaussfill/bench/internal/study"
)

// The CSS classes that arrange figures, and the sizes that suit them.
const (
	layoutSingle  = "single"
	layoutPairs   = "pairs"
	layoutGallery = "gallery"

	wideWidth                   = 420
	pairWidth, pairHeight       = 340, 220
	galleryWidth, galleryHeight = 170, 110
)

// These colours are also those of page.css.
var (
	ink   = color.NRGBA{0x22, 0x28, 0x31, 0xff}
	muted = color.NRGBA{0x9a, 0xa2, 0xad, 0xff}
	faint = color.NRGBA{0xe6, 0xe9, 0xed, 0xff}

	verdictColors = [...]color.NRGBA{
		study.Sound:     {0x1f, 0x77, 0xa8, 0xff},
		study.Uncaught:  {0xe0, 0xa5, 0x26, 0xff},
		study.NotNormal: {0xc4, 0x45, 0x36, 0xff},
	}
)

func translucent(c color.NRGBA) color.NRGBA {
	c.A = 0x80
	return c
}

func newChart(xLabel, yLabel string) *plot.Plot {
	chart := plot.New()
	chart.BackgroundColor = nil
	chart.X.Label.Text, chart.Y.Label.Text = xLabel, yLabel
	sans := font.Font{Typeface: "Liberation", Variant: "Sans", Size: 9.5}
	for _, axis := range []*plot.Axis{&chart.X, &chart.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = sans, sans
		axis.Label.TextStyle.Color, axis.Tick.Label.Color = ink, ink
		axis.Color, axis.Tick.Color = muted, muted
		axis.Label.Padding, axis.Tick.Length, axis.Padding = 4, 3, 2
		axis.Tick.Marker = plot.TickerFunc(roundTicks)
	}
	return chart
}

// roundTicks marks three to seven multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) []plot.Tick {
	least := (high - low) / 7
	unit := math.Pow(10, math.Floor(math.Log10(least)))
	step := 10 * unit
	for _, multiple := range []float64{5, 2} {
		if multiple*unit >= least {
			step = multiple * unit
		}
	}
	var values []float64
	for i := math.Ceil(low / step); i*step <= high; i++ {
		values = append(values, i*step)
	}
	return ticksAt(decimalsFor(step*1.01, 1), values...)
}

func ticksAt(decimals int, values ...float64) plot.ConstantTicks {
	var ticks plot.ConstantTicks
	for _, v := range values {
		ticks = append(ticks, plot.Tick{Value: v, Label: fixed(v, decimals)})
	}
	return ticks
}

func verticalGrid() *plotter.Grid {
	return &plotter.Grid{Vertical: draw.LineStyle{Color: faint, Width: 0.6}}
}

func line(points plotter.XYs, c color.Color, width vg.Length) *plotter.Line {
	return &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: c, Width: width}}
}

func area(outline plotter.XYs, c color.Color) *plotter.Polygon {
	return &plotter.Polygon{XYs: []plotter.XYs{outline}, Color: c}
}

func rectangle(left, bottom, right, top float64) plotter.XYs {
	return plotter.XYs{{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, {X: left, Y: top}}
}

// charts draws several charts and keeps the first error.
type charts struct{ err error }

func (c *charts) failed(err error) bool {
	if c.err == nil {
		c.err = err
	}
	return err != nil
}

// fontStyles matches what vgsvg repeats on every label. The page names the
// font once, with fallbacks for machines that lack it.
var fontStyles = regexp.MustCompile(`font-(family|variant|weight|style):[^;"]*;`)

// svg draws chart as an element that scales with the page.
func (c *charts) svg(chart *plot.Plot, description string, width, height vg.Length) template.HTML {
	canvas := vgsvg.New(width, height)
	chart.Draw(draw.Crop(draw.New(canvas), 2, -4, 2, -2))
	var document strings.Builder
	if _, err := canvas.WriteTo(&document); c.failed(err) {
		return ""
	}
	_, element, _ := strings.Cut(document.String(), "<svg")
	_, content, _ := strings.Cut(element, ">")
	return template.HTML(fmt.Sprintf(`<svg viewBox="0 0 %g %g" role="img" aria-label="%s">%s`,
		width, height, html.EscapeString(description), fontStyles.ReplaceAllString(content, "")))
}

// gallery draws a small chart for each generator.
func (p page) gallery(c *charts, what string, chartOf func(g *study.Generator) *plot.Plot) []figure {
	var figures []figure
	for _, g := range p.Generators {
		svg := c.svg(chartOf(g), what+" of "+g.Title, galleryWidth, galleryHeight)
		figures = append(figures, figure{g.Title, verdictClasses[g.Verdict()], svg})
	}
	return figures
}
