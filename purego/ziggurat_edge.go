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
func MendZiggurat[F Float](dst *[BlockLen]F, misses *Misses, lanes *Lanes, mu, sigma F) {
	// Misses fall at random, so finding them with branches would cost more than mending them.
	var groups uint32
	for group := range misses {
		groups |= nonZero(misses[group]) << group
	}
	source := xoshiroOf(lanes, 0)
	for groups != 0 {
		var choice, across, up uint64
		choice, source = source.next()
		across, source = source.next()
		up, source = source.next()
		if x, ok := ZigguratEdge(choice, across, up); ok {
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
// exponential tail. One word chooses among these by area, with Walker's alias
// method; two more give a point inside, which counts if it is under the curve.
func ZigguratEdge(choice, across, up uint64) (x float64, ok bool) {
	piece, fraction := bits.Mul64(choice, uint64(len(table.ZigguratAliases)))
	entry := table.ZigguratAliases[piece]
	alias := entry % (1 << table.ZigguratAliasBits)
	_, stands := bits.Sub64(fraction, entry-alias, 0) // 1 if the fraction is less
	piece = alias + stands*(piece-alias)
	if piece < uint64(len(table.ZigguratWedges)) {
		x, ok = wedgePoint(&table.ZigguratWedges[piece], Unit(across), Unit(up))
	} else {
		x, ok = tailPoint(Unit(across), Unit(up))
	}
	return flipSign(x, across), ok
}

// wedgePoint draws from a rectangle of twice the wedge's area. The part above
// the wedge's sloping top is the wedge turned over, so a point there is turned too.
func wedgePoint(w *table.ZigguratWedge, u, v float64) (x float64, ok bool) {
	left, right, height, slope := float64(w.Left), float64(w.Right), float64(w.Height), float64(w.Slope)
	offset := u - 0.5
	depth := float64(slope*offset) + float64(height*float64(1-2*v)) // below the top
	offset, depth = flipSign(offset, math.Float64bits(depth)), math.Abs(depth)
	x = left + float64((right-left)*(offset+0.5))
	if depth >= float64(w.Gap) {
		return x, true
	}
	y := w.Floor + (height + float64(slope*offset) - depth)
	return x, -2*math.Log(y) > x*x
}

// tailPoint is Marsaglia's (1964) method for the tail.
func tailPoint(u, v float64) (x float64, ok bool) {
	beyond := -math.Log(u) / table.ZigguratTailStart
	return table.ZigguratTailStart + beyond, -2*math.Log(v) > beyond*beyond
}

// flipSign negates x if the top bit of word is set.
func flipSign(x float64, word uint64) float64 {
	return math.Float64frombits(math.Float64bits(x) ^ word&(1<<63))
}
