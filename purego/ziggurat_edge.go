package purego

import (
	"math"
	"math/bits"

	"github.com/gaussfill/gaussfill/purego/table"
)

// MendZiggurat replaces the misses of a block, in order, with points of the
// edge, scaled by mu and sigma. It draws on lane 0, from where the block's words
// left it. Every back end shares this code: there are five misses to a block.
// It leaves misses empty.
func MendZiggurat[F Float](dst *[BlockLen]F, misses *Misses, groups uint32, lanes *Lanes, mu, sigma F) {
	source := xoshiroOf(lanes, 0)
	for groups != 0 {
		var choice, across, up uint64
		choice, source = source.next()
		across, source = source.next()
		up, source = source.next()
		if x, ok := ZigguratEdge(choice, across, up); ok {
			// Misses fall at random, so branching to find them would cost more than mending them.
			group := bits.TrailingZeros32(groups) % len(misses)
			missed := misses[group]
			dst[64*group+bits.TrailingZeros64(missed)%64] = mu + F(sigma*F(x))
			misses[group] = missed & (missed - 1)
			groups &= groups - 1 + nonZero(misses[group])
		}
	}
}

func nonZero(x uint64) uint32 { return uint32((x | -x) >> 63) }

// ZigguratEdge makes one try at a point between the layers and the curve. That
// edge is covered by upright trapezoids, the wedges, and beyond them by an
// exponential tail. One word chooses among these by area; two more give a point
// inside, which counts if it is under the curve.
func ZigguratEdge(choice, across, up uint64) (x float64, ok bool) {
	piece, u, v := edgePiece(choice), Unit(across), Unit(up)
	if piece >= uint64(len(table.ZigguratWedges)) {
		x, ok = tailPoint(u, v)
		return flipSign(x, across), ok
	}
	// Draw from a rectangle of twice the wedge's area. The part above the wedge's
	// sloping top is the wedge turned over, so a point there is turned too.
	w := &table.ZigguratWedges[piece]
	left, right, height, slope := float64(w.Left), float64(w.Right), float64(w.Height), float64(w.Slope)
	offset := u - 0.5
	depth := float64(slope*offset) + float64(height*(1-2*v)) // below the top
	offset, depth = flipSign(offset, math.Float64bits(depth)), math.Abs(depth)
	x = left + float64((right-left)*(offset+0.5))
	ok = depth >= float64(w.Gap) || underCurve(x, w.Floor+(height+float64(slope*offset)-depth))
	return flipSign(x, across), ok
}

// edgePiece is Walker's alias method.
func edgePiece(choice uint64) uint64 {
	piece, fraction := bits.Mul64(choice, uint64(len(table.ZigguratAliases)))
	entry := table.ZigguratAliases[piece]
	alias := entry % (1 << table.ZigguratAliasBits)
	_, stands := bits.Sub64(fraction, entry-alias, 0) // 1 if the fraction is less
	return alias + stands*(piece-alias)
}

func underCurve(x, y float64) bool { return y <= 0 || -2*Log(y) > x*x }

// tailPoint is Marsaglia's (1964) method for the tail.
func tailPoint(u, v float64) (x float64, ok bool) {
	beyond := -Log(u) / table.ZigguratTailStart
	return table.ZigguratTailStart + beyond, underCurve(beyond, v)
}

// flipSign negates x if the top bit of word is set.
func flipSign(x float64, word uint64) float64 {
	return math.Float64frombits(math.Float64bits(x) ^ word&(1<<63))
}
