package battery

import (
	"fmt"

	"gonum.org/v1/gonum/floats"
)

// Windows do not overlap, and have 32, 256, 2,048, 16,384 and 131,072 values:
// so they include the engine's lanes, block and long block.
const (
	rowLen       = laneCount
	windowGrowth = 8
	windowLevels = 5
)

// windowSums holds, for one power and each length, Σ S[i]² and Σ S[i]·S[i+1],
// where S is a window's sum less its expectation.
type windowSums struct{ squares, products [windowLevels]float64 }

func (w *windowSums) add(other *windowSums) {
	floats.Add(w.squares[:], other.squares[:])
	floats.Add(w.products[:], other.products[:])
}

// windowStack builds the windows of each length from those of the length below.
type windowStack [windowLevels]struct {
	previous float64 // the last finished window
	partial  float64 // the longer window that it belongs to
	finished uint
}

// push takes the next of the shortest windows, and overwrites them.
func (w *windowStack) push(sums *windowSums, windows []float64) {
	for level := 0; level < windowLevels && len(windows) > 0; level++ {
		state, longer := w[level], 0
		var squares, products float64
		for _, s := range windows {
			squares += s * s
			products += s * state.previous
			state.previous = s
			state.partial += s
			if state.finished++; state.finished%windowGrowth == 0 {
				windows[longer], state.partial = state.partial, 0
				longer++
			}
		}
		sums.squares[level] += squares
		sums.products[level] += products
		w[level], windows = state, windows[:longer]
	}
}

// windowTests finds what links many values weakly, such as a pool whose sum of squares is conserved.
func windowTests(n uint64) []test {
	const family = "window sums"
	var tests []test
	for p, power := range powers {
		for level, size := 0, rowLen; level < windowLevels; level, size = level+1, size*windowGrowth {
			sum, square := power.standardSum(float64(size))
			variance := float64(size) * power.cumulants()[2]
			windows := overSegments(n, func(_ uint64, length int) int { return length / size })
			pairs := overSegments(n, func(_ uint64, length int) int { return max(0, length/size-1) })
			name := fmt.Sprintf("%s over %d, ", power.name, size)
			tests = append(tests, meanTest(family, name+"variance ratio", square, windows,
				func(t *tally) float64 { return t.windows[p].squares[level] / variance })...)
			tests = append(tests, meanTest(family, name+"neighbour correlation", sum.lagProduct(), pairs,
				func(t *tally) float64 { return t.windows[p].products[level] / variance })...)
		}
	}
	return tests
}
