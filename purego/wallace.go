package purego

import "math"

// Wallace's (1996) method keeps a pool of normal values, and makes the next
// pool by an orthogonal transform, under which a normal vector stays normal.
// It needs hardly any random bits. It is approximate because successive pools
// are not independent, and these things keep the dependence small:
//
//   - A transform keeps the pool's sum of squares, so each pool that is given
//     out is scaled to a sum drawn from the chi-square distribution.
//   - Every pass takes new random strides, offsets, lane moves and signs.
//   - A large value has large children, so only every fifth pass is given out.
//     By then each value is a sum of 1,024 terms from the last pool given out.
//   - After 64 pools, rounding drift and bad luck end with a fresh, exact pool.
const (
	WallacePasses = 5
	WallacePools  = 64

	WallaceQuarter = BlockLen / 4
	WallaceRun     = 8 // values that move together
)

// A WallacePool is four quarters. Each is a ring: it ends with a copy of its
// first run, so that a run can start anywhere.
type WallacePool = [4][WallaceQuarter + WallaceRun]float64

// WallaceMoves are the random words of one pass. The top bit of word 8q+i negates
// value i of every run from quarter q, and word 8q gives that quarter's walk.
type WallaceMoves = [4 * WallaceRun]uint64

// wallaceWalk returns where a quarter's first run starts, and the step to the
// next. An odd number of runs to the step reaches every value once; a start that
// is not a multiple of the run moves values from lane to lane.
func wallaceWalk(word uint64) (start, step uint) {
	return uint(word % WallaceQuarter), uint(word>>16%WallaceQuarter)&^(WallaceRun-1) | WallaceRun
}

// WallacePass takes a run from each quarter of src, multiplies them by the 4×4
// Hadamard matrix, and appends the four results to dst, until src is used up.
// The matrix doubles lengths; WallaceScale takes that out later, exactly.
func WallacePass(dst, src *WallacePool, moves *WallaceMoves) {
	var at, step [4]uint
	var signs [4][WallaceRun]float64
	for q := range signs {
		at[q], step[q] = wallaceWalk(moves[q*WallaceRun])
		for i := range signs[q] {
			signs[q][i] = flipSign(1, moves[q*WallaceRun+i])
		}
	}
	nextRun := func(q int) *[WallaceRun]float64 {
		run := src[q][at[q]%WallaceQuarter:]
		at[q] += step[q]
		return (*[WallaceRun]float64)(run)
	}
	for quarter := range dst {
		for first := 0; first < WallaceQuarter; first += 4 * WallaceRun {
			as, bs, cs, ds := nextRun(0), nextRun(1), nextRun(2), nextRun(3)
			out := (*[4 * WallaceRun]float64)(dst[quarter][first:])
			for i := range WallaceRun {
				// These products are exact, so it makes no difference if they are fused.
				a, b, c, d := as[i]*signs[0][i], bs[i]*signs[1][i], cs[i]*signs[2][i], ds[i]*signs[3][i]
				out[i], out[WallaceRun+i] = (a+b)+(c+d), (a-b)+(c-d)
				out[2*WallaceRun+i], out[3*WallaceRun+i] = (a+b)-(c+d), (a-b)-(c-d)
			}
		}
		copy(dst[quarter][WallaceQuarter:], dst[quarter][:])
	}
}

// WallaceLastPass is WallacePass, and also sets values to the new pool times scale.
func WallaceLastPass(dst, src *WallacePool, moves *WallaceMoves, values *[BlockLen]float64, scale float64) {
	WallacePass(dst, src, moves)
	for q := range dst {
		out := (*[WallaceQuarter]float64)(values[q*WallaceQuarter:])
		for i := range out {
			out[i] = dst[q][i] * scale
		}
	}
}

// WallaceStart makes a pool of values, and sets sums[j] to the sum of the
// squares of those whose index is j modulo 16.
func WallaceStart(pool *WallacePool, sums *[LaneCount]float64, values *[BlockLen]float64) {
	clear(sums[:])
	for i, z := range values {
		pool[i/WallaceQuarter][i%WallaceQuarter] = z
		sums[i%LaneCount] += float64(z * z)
	}
	for q := range pool {
		copy(pool[q][WallaceQuarter:], pool[q][:])
	}
}

// WallaceScale returns the factor for a pool that has had some passes since its
// sum of squares was startSum. It brings that sum to the chi-square value that the
// normal z gives by Wilson and Hilferty's (1931) cube, which at 2,048 degrees of
// freedom is within 10⁻⁵ of the true distribution function.
func WallaceScale(startSum float64, passes int, z float64) float64 {
	const variance = 2.0 / (9 * BlockLen)
	root := (1 - variance) + float64(z*math.Sqrt(variance))
	chiSquare := BlockLen * root * root * root
	return math.Sqrt(chiSquare/startSum) * math.Float64frombits(uint64(1023-passes)<<52)
}
