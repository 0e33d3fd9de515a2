package engine

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/gaussfill/gaussfill/engine/internal/kernel"
)

// shareLen is how many values a worker takes at a time: enough to be worth
// waking it for, and all that Wallace's method makes from one fresh pool.
const shareLen = kernel.WallaceLen

// FillParallel is FillNormal on up to the given number of goroutines; 0 means
// GOMAXPROCS. The values and the final position are those of FillNormal, whatever
// the number. A slice too short to gain from it is filled by the caller alone.
func (g *Generator[F]) FillParallel(dst []F, mu, sigma F, workers int) error {
	scaling, err := newScaling(mu, sigma)
	if err != nil {
		return err
	}
	if workers < 0 {
		return fmt.Errorf("gaussfill: workers is %d; it must be positive, or 0 for GOMAXPROCS", workers)
	}
	if workers == 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	if workers = min(workers, len(dst)/shareLen); workers <= 1 {
		g.fill(dst, scaling)
	} else {
		g.fillShares(dst, scaling, workers)
	}
	return nil
}

// fillShares has workers take shares in turn, so that a slow core holds up no
// other. Shares end at multiples of shareLen in the stream, so no block is made twice.
func (g *Generator[F]) fillShares(dst []F, scaling kernel.Scaling[F], workers int) {
	config, start, total := g.Config(), g.position, int64(len(dst))
	var claimed atomic.Int64
	claimed.Store(-int64(start % shareLen))
	work := func(worker *Generator[F]) {
		for {
			end := claimed.Add(shareLen)
			begin := max(end-shareLen, 0)
			if begin >= total {
				return
			}
			worker.Seek(start + uint64(begin))
			worker.fill(dst[begin:min(end, total)], scaling)
		}
	}
	var others sync.WaitGroup
	others.Add(workers - 1)
	for range workers - 1 {
		go func() {
			defer others.Done()
			work(newGenerator[F](config))
		}()
	}
	work(g)
	others.Wait()
	g.Seek(start + uint64(total))
}
