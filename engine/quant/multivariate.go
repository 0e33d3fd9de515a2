package quant

import (
	"errors"
	"fmt"

	"github.com/gaussfill/gaussfill/engine"
	"github.com/gaussfill/gaussfill/engine/internal/kernel"
	"github.com/gaussfill/gaussfill/purego"
)

// A Multivariate is a normal distribution in d dimensions. It never changes, so
// goroutines may share one, each with a generator of its own.
type Multivariate struct {
	dim int
	// panels run from the end of a row to its start. The factor is lower
	// triangular, so none overwrites a normal value that a later one reads.
	panels []panel
}

// A panel gives the elements from start to start+width of a row.
type panel struct {
	start, width int
	values       []float64 // as purego.Correlate takes them
}

// NewMultivariate returns the distribution with the given mean, of d elements,
// and covariance, d×d in row-major order. It keeps neither slice, and takes time
// of order d³.
//
// The covariance may be singular, and its variances of any sizes. It must be
// finite, symmetric and positive semi-definite, but may miss the last two by
// rounding. A symmetric one whose correlations are right to 12 decimals is always accepted.
func NewMultivariate(mean, cov []float64) (*Multivariate, error) {
	d := len(mean)
	if d == 0 {
		return nil, errors.New("gaussfill: mean is empty; it needs an element for each dimension")
	}
	if len(cov)%d != 0 || len(cov)/d != d {
		return nil, fmt.Errorf("gaussfill: cov has %d elements; a mean of %d needs %[2]d×%[2]d", len(cov), d)
	}
	for i, x := range mean {
		if !finite(x) {
			return nil, fmt.Errorf("gaussfill: mean[%d] is %v; it must be finite", i, x)
		}
	}
	columns, err := factorize(cov, d)
	if err != nil {
		return nil, err
	}
	m := &Multivariate{dim: d}
	for end := d; end > 0; end -= purego.PanelLen {
		m.panels = append(m.panels, newPanel(mean, columns, max(0, end-purego.PanelLen), end))
	}
	return m, nil
}

func newPanel(mean []float64, columns [][]float64, start, end int) panel {
	columns = columns[:min(end, len(columns))]
	// The kernel takes at least one column, if only of zeros.
	values := make([]float64, (1+max(1, len(columns)))*purego.PanelLen)
	for i, x := range mean[start:end] {
		if x != 0 { // a mean of −0 would show the sign of a sum of zeros
			values[i] = x
		}
	}
	for j, column := range columns {
		copy(values[(1+j)*purego.PanelLen:], column[start:end])
	}
	return panel{start, end - start, values}
}

// Fill fills dst with rows of d values. Each row takes d positions, whatever
// the rank of the covariance, and is mean + Tz, where T is lower triangular: the
// Cholesky factor, if the covariance is not singular.
//
// It fails if dst is not a whole number of rows.
func (m *Multivariate) Fill(g *engine.Generator[float64], dst []float64) error {
	if g == nil {
		return errNilGenerator
	}
	if m == nil || m.dim == 0 {
		return errors.New("gaussfill: the Multivariate did not come from NewMultivariate")
	}
	if len(dst)%m.dim != 0 {
		return fmt.Errorf("gaussfill: dst has %d values, which is not a whole number of rows of %d", len(dst), m.dim)
	}
	set := setOf(g)
	// Many rows to a batch, so that a large factor is read from memory seldom.
	b := batcher{sigma: 1, unit: m.dim * max(16, kernel.BlockLen/2/m.dim&^7)}
	for batch := b.next(g, dst); len(batch) > 0; batch = b.next(g, dst) {
		rows := len(batch) / m.dim
		for _, p := range m.panels {
			set.Correlate(batch[p.start:], batch, p.values, p.width, m.dim, rows)
		}
	}
	return nil
}
