package format

import (
	"encoding/binary"
	"math"
	"sort"
	"sync"

	"github.com/gaussfill/gaussfill/engine"
)

// appendBits appends the leading bits of Φ(z), which are uniform if z is
// normal: 32 of a float64, as a little-endian word, and 8 of a float32.
//
// Further bits would test the rounding and not the generator. If Φ(z) is only
// good to 2^-r, each of the 2^b patterns of b bits is off by about 2^(b-r) of
// its probability, which chi-square sees after about 2^(2r-1.5b+3) values.
// Every float64 method has r near 50 (52-bit uniforms, a few roundings), so 32
// bits are safe to 2^55 values. A float32 has r near 25. A count of all the
// outputs of the float32 inverse puts the limit at 2^39 values for 8 bits, but
// at 2^32 for 16.
func appendBits[F engine.Float](dst []byte, values []F) []byte {
	if Size[F]() == 4 {
		table := stepTable()
		for _, z := range values {
			node, offset := nearestNode(float64(z))
			dst = append(dst, table[node].at(offset))
		}
		return dst
	}
	table := cdfTable()
	for _, z := range values {
		node, offset := nearestNode(float64(z))
		dst = binary.LittleEndian.AppendUint32(dst, uint32(table[node].at(offset)))
	}
	return dst
}

const (
	nodesPerUnit = 128
	lastNode     = 6.5 * nodesPerUnit // beyond ±6.5 the 32 bits are all zeros or all ones
	nodes        = 2*lastNode + 1
)

// nearestNode returns a node of the tables, and the offset of z from it in node spacings.
func nearestNode(z float64) (node uint32, offset float64) {
	x := float64(z * nodesPerUnit)
	if math.Abs(x) > lastNode {
		x = math.Copysign(lastNode, x)
	}
	// The sum rounds to a whole number, and holds it in its low bits.
	const shift = 1<<52 + lastNode
	rounded := x + shift
	return uint32(math.Float64bits(rounded)), x - (rounded - shift)
}

// taylor holds the coefficients of 2^32 Φ around a node. It is within 2^-46 of Φ,
// and several times faster than math.Erfc. Unlike that, it is the same on every
// architecture: each product is rounded before it is added.
type taylor [5]float64

func (a *taylor) at(d float64) float64 {
	return a[0] + float64(d*a[1]) + float64(d*d*(a[2]+float64(d*a[3])+float64(d*d*a[4])))
}

// step gives the leading byte of Φ around a node. The nodes are so close that
// the byte rises at most once, so one comparison does for the polynomial.
type step struct {
	risesAt float64
	below   byte
}

func (s *step) at(offset float64) byte {
	var rise byte
	if offset >= s.risesAt {
		rise = 1
	}
	return s.below + rise
}

var stepTable = sync.OnceValue(func() *[nodes]step {
	table := new([nodes]step)
	for node, a := range cdfTable() {
		leading := func(offset float64) byte { return byte(uint32(a.at(offset)) >> 24) }
		const resolution = 1 << 30 // finer than a float32, wherever the byte rises
		offset := func(i int) float64 { return float64(i-resolution/2) / resolution }
		below := leading(-0.5)
		first := sort.Search(resolution+1, func(i int) bool { return leading(offset(i)) > below })
		table[node] = step{offset(first), below}
	}
	return table
})

var cdfTable = sync.OnceValue(func() *[nodes]taylor {
	const h = 1.0 / nodesPerUnit
	table := new([nodes]taylor)
	for node := range table {
		z := float64(node-lastNode) * h
		p, density := normalSeries(z)
		// The derivatives of the density are Hermite polynomials times itself. Those are exact here, fused or not.
		slope := 0x1p32 * h * density
		table[node] = taylor{
			0x1p32 * p,
			slope,
			slope * (h / 2) * -z,
			slope * (h * h / 6) * (z*z - 1),
			slope * (h * h * h / 24) * (3*z - z*z*z),
		}
	}
	return table
})

// normalSeries returns Φ(z) and φ(z) from two series whose terms never cancel:
// 1/φ = √(2π) Σ z^2k / (2k)!! and (Φ - 1/2)/φ = z Σ z^2k / (2k+1)!!.
func normalSeries(z float64) (p, density float64) {
	even, odd := 1.0, 1.0
	evenSum, oddSum := even, odd
	for k := 2.0; even > 0x1p-60*evenSum; k += 2 {
		even, odd = even*z*z/k, odd*z*z/(k+1)
		evenSum, oddSum = evenSum+even, oddSum+odd
	}
	density = 1 / (math.Sqrt2 * math.SqrtPi) / evenSum
	return 0.5 + float64(z*oddSum*density), density
}
