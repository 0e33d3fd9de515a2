// Package quant makes what simulations build from normal values: lognormal,
// truncated and correlated values, and price paths.
//
// It keeps the promises of package engine. Results have the same bits on every
// back end and architecture. Each value, row or path takes a fixed number of
// positions, so Seek finds any of them, and results do not depend on how the
// work is split. Fills do not allocate. A call that returns an error has changed
// neither dst nor the generator.
package quant

import (
	"fmt"
	"math"

	"github.com/gaussfill/gaussfill/engine"
	"github.com/gaussfill/gaussfill/engine/internal/kernel"
)

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func checkFinite(name string, x float64) error {
	if !finite(x) {
		return fmt.Errorf("gaussfill: %s is %v; it must be finite", name, x)
	}
	return nil
}

func checkNotNegative(name string, x float64) error {
	if !finite(x) || x < 0 {
		return fmt.Errorf("gaussfill: %s is %v; it must be finite and not negative", name, x)
	}
	return nil
}

// setOf returns the instruction set that g runs on.
func setOf(g *engine.Generator[float64]) kernel.Set { return kernel.ForBackend(g.Config().Backend) }

// inBatches fills dst with mu + sigma×z, which must be valid, and passes it to
// finish in order while it is still in the cache. Each batch but the last is a
// multiple of unit elements.
func inBatches(g *engine.Generator[float64], dst []float64, mu, sigma float64, unit int, finish func(batch []float64)) {
	for filled := 0; len(dst) > 0; {
		// Stopping at the end of a block lets the next be made in dst itself.
		n := min(len(dst)-filled, kernel.BlockLen-int(g.Position()%kernel.BlockLen))
		if fresh := dst[filled:][:n]; mu == 0 && sigma == 1 {
			g.Fill(fresh)
		} else {
			_ = g.FillNormal(fresh, mu, sigma)
		}
		filled += n

		ready := filled
		if filled < len(dst) {
			ready -= filled % unit
		}
		if ready > 0 {
			finish(dst[:ready])
			dst, filled = dst[ready:], filled-ready
		}
	}
}
