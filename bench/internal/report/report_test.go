package report

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gaussfill/gaussfill/bench/internal/catalog"
	"github.com/gaussfill/gaussfill/bench/internal/study"
)

type silent struct{}

func (silent) SetLabel(string) {}
func (silent) Add(uint64)      {}

// smallResult has one exact generator, and a table so coarse that any run catches it.
func smallResult(t *testing.T) *study.Result {
	t.Helper()
	var entries []catalog.Entry
	for _, name := range []string{"ziggurat", "searle:4"} {
		e, err := catalog.Lookup(name)
		if err != nil {
			t.Fatal(err)
		}
		entries = append(entries, e)
	}
	plan := study.Plan{
		Seed: 7, MomentReplications: 10, QuantileReplications: 5, QuantileDraws: 2000,
		Draws: 5000, TimedRuns: 3, Bootstraps: 50, SmallReplications: 100,
	}
	r, err := study.Run(plan, entries, silent{})
	if err != nil {
		t.Fatal(err)
	}
	// So short a run can raise a false alarm, and the text must be predictable.
	r.Generators[0].Departures = nil
	r.Advice.Best = &study.Choice{Timing: r.Generators[0].Timing}
	return r
}

func written(t *testing.T, write func(io.Writer, *study.Result) error, r *study.Result) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text, r); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func wantAll(t *testing.T, text string, phrases ...string) {
	t.Helper()
	text = strings.Join(strings.Fields(text), " ")
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing", phrase)
		}
	}
}

func TestPage(t *testing.T) {
	r := smallResult(t)
	r.Machine.CPU = "<b>CPU</b>"
	html := written(t, WriteHTML, r)
	wantAll(t, html, "<h2>Use Ziggurat</h2>", "&lt;b&gt;CPU", "-seed 7 -quick", "4.563157", "CLT (16)", "only timed", "Ziggurat · pure Go", `class="departs"`, "--colour: #332288")
	if bad := regexp.MustCompile(`<script|<link|src=|href="[^#]|url\(|NaN|\bInf\b|ZgotmplZ|%!`).FindString(html); bad != "" {
		t.Errorf("the page contains %q", bad)
	}

	charts := regexp.MustCompile(`(?s)<svg .*?</svg>`).FindAllString(html, -1)
	for _, svg := range charts {
		if err := xml.Unmarshal([]byte(svg), new(struct{})); err != nil {
			t.Fatalf("%.100s: %v", svg, err)
		}
	}
	wantAll(t, strings.Join(charts, ""), "Speed of each generator", "Kurtosis: deviation against sample size",
		"Histogram of Ziggurat", "Logarithmic histogram of Searle", "Box plots of quantile error at p = 0.34", "Autocorrelation of Ziggurat")

	for _, link := range regexp.MustCompile(`(?:href="#|for=")([^"]*)"`).FindAllStringSubmatch(html, -1) {
		if n := strings.Count(html, ` id="`+link[1]+`"`); n != 1 {
			t.Errorf("%s has %d targets", link[0], n)
		}
	}
	cells := regexp.MustCompile(`<t[dh][ >]`)
	for _, table := range regexp.MustCompile(`(?s)<table>.*?</table>`).FindAllString(html, -1) {
		rows := strings.Split(table, "<tr")[1:]
		for _, row := range rows {
			if got, want := len(cells.FindAllString(row, -1)), len(cells.FindAllString(rows[0], -1)); got != want {
				t.Fatalf("%d cells under %d headings: %s", got, want, row)
			}
		}
	}
}

func TestSummaryFollowsTheResult(t *testing.T) {
	r := smallResult(t)
	best := r.Advice.Best
	best.Median.Value = 0.4321
	wantAll(t, written(t, WriteSummary, r), "Use Ziggurat.", "fastest exact method", "takes 0.432 ns", "furthest off is Searle medians (4)", "not normal")

	best.Tied = []study.Timing{{Title: "Polar", Time: study.Time{Median: study.Estimate{Value: 0.44}}}}
	wantAll(t, written(t, WriteSummary, r), "No exact method is clearly faster", "within noise of Polar (0.440 ns)")

	r.Generators[1].Departures, r.Advice.Faster = nil, []study.Timing{{Title: "Wallace", Time: study.Time{Median: study.Estimate{Value: 0.2}}}}
	wantAll(t, written(t, WriteSummary, r), "Passing is not proof", "Wallace (0.200 ns) is faster than Ziggurat")

	r.Timings = []study.Timing{{Time: study.Time{Median: study.Estimate{Value: 2}, Best: 1}}}
	wantAll(t, written(t, WriteSummary, r), "The machine was busy")
	r.Timings[0].Best = 1.9
	if strings.Contains(written(t, WriteSummary, r), "busy") {
		t.Error("steady times are called busy")
	}

	r.Generators[0].Departures, r.Advice = []study.Finding{{What: "mean"}}, study.Advice{}
	wantAll(t, written(t, WriteSummary, r), "No generator can be recommended", "Ziggurat should be exact")
}

type fullDisk struct{}

var errFull = errors.New("full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrorsAreReturned(t *testing.T) {
	r := smallResult(t)
	for _, err := range []error{WriteHTML(fullDisk{}, r), WriteSummary(fullDisk{}, r)} {
		if !errors.Is(err, errFull) {
			t.Errorf("error %v, want %v", err, errFull)
		}
	}
}

func TestFormats(t *testing.T) {
	finding := func(value, expected float64) study.Finding {
		return study.Finding{What: "x", Check: study.Check{Estimate: study.Estimate{Value: value}, Expected: expected, Z: -12.3}}
	}
	for _, c := range [][2]string{
		{fixed(-0.00004, 4), "0.0000"}, {fixed(-1.26, 1), "−1.3"},
		{threeDigits(0.04321), "0.0432"}, {threeDigits(43.21), "43.2"}, {threeDigits(4321.4), "4321"},
		{count(999), "999"}, {count(1000), "1,000"}, {count(5e7), "50,000,000"},
		{list([]string{"a"}), "a"}, {list([]string{"a", "b", "c"}), "a, b and c"},
		{evidence(finding(0.99321, 1)), "x is 0.9932, not 1 (z=−12)"},
		{evidence(finding(0, 3167.12)), "x is 0, not 3167 (z=−12)"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestRoundTicks(t *testing.T) {
	for span, want := range map[[2]float64][]string{
		{-0.47, 0.11}: {"−0.4", "−0.3", "−0.2", "−0.1", "0.0", "0.1"},
		{0, 2400}:     {"0", "500", "1000", "1500", "2000"},
	} {
		var got []string
		for _, tick := range roundTicks(span[0], span[1]) {
			got = append(got, tick.Label)
		}
		if !slices.Equal(got, want) {
			t.Errorf("ticks over %v: %v, want %v", span, got, want)
		}
	}
}
