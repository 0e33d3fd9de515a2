package kernels

import (
	"fmt"

	"github.com/gaussfill/gaussfill/gen/vec"
	"github.com/gaussfill/gaussfill/purego"
)

const (
	pointsType = "*[2][1040]float64"
	ysOffset   = 8 * len(purego.Points{}[0])
)

var polarAccept = vec.Description{
	Name: "PolarAccept", Signature: "func(points " + pointsType + ", count int, words []uint64) int", Step: purego.GroupLen,
	Body: func(k *vec.Kernel) {
		xs, words, count, left := k.Arg("points"), k.Arg("words"), k.Arg("count"), k.Len("words")
		arrays := []vec.Int{xs, xs.AddConst(ysOffset)}
		k.Interleave(vec.Chains{AVX2: 2, AVX512: 2, NEON: 4})
		k.DoWhile(func() (vec.Int, vec.Condition, vec.Int) {
			for lane := 0; lane < purego.LaneCount; lane += k.Lanes(vec.Size64) {
				x, y := coordinate(k.Load(vec.Size64, words.At(8*lane))), coordinate(k.Load(vec.Size64, words.At(rowBytes+8*lane)))
				squaredDistance(x, y).Less(k.Float64(1)).Append(arrays, count, x, y)
			}
			words.Advance(groupBytes)
			left.Advance(-purego.GroupLen)
			// Both are negative while points are wanted and words are left.
			return count.AddConst(-purego.PolarPairs).And(k.Int(0).Sub(left)), vec.Less, vec.Zero
		})
		k.Return(count)
	},
}

func coordinate(word vec.Vec) vec.Vec { return unit(word).FlipSign(word) }

func squaredDistance(x, y vec.Vec) vec.Vec { return vec.FMA(x, x, y.Mul(y)) }

var polar64, polar32 = polar(vec.Size64), polar(vec.Size32)

func polar(size vec.Size) vec.Description {
	return vec.Description{
		Name:      fmt.Sprintf("Polar%d", 8*size),
		Signature: fmt.Sprintf("func(dst *[2048]float%d, points %s)", 8*size, pointsType),
		Body: func(k *vec.Kernel) {
			k.Interleave(vec.Chains{AVX2: 2, AVX512: 2, NEON: 4})
			lanes := k.Lanes(vec.Size64)
			for first := 0; first < purego.LaneCount; first += lanes {
				polarLanes(k, size, first)
			}
		},
	}
}

// polarLanes transforms, in each group, the points that one Load from firstLane holds.
func polarLanes(k *vec.Kernel, size vec.Size, firstLane int) {
	dst, points := k.Arg("dst"), k.Arg("points")
	load := func(group, axis int) vec.Vec {
		return k.Load(vec.Size64, points.At(group*rowBytes+axis*ysOffset+8*firstLane))
	}
	distance := func(group int) vec.Vec { return squaredDistance(load(group, 0), load(group, 1)) }
	advance := func(groups int) {
		dst.Advance(groups * purego.GroupLen * int(size))
		points.Advance(groups * rowBytes)
	}
	parts, ratio, factor := newReduced(k, vec.Size64), k.Float64(0).Var(), k.Float64(0).Var()
	pipeline(k, purego.PolarPairs/purego.LaneCount, 1, advance,
		stage{3, func(group int) {
			for axis := range 2 {
				z := load(group, axis).Mul(factor)
				if size == vec.Size32 {
					z = z.Narrow()
				}
				z.Store(dst.At((group*purego.GroupLen + axis*purego.LaneCount + firstLane) * int(size)))
			}
		}},
		stage{2, func(int) { factor.Set(ratio.Sqrt()) }},
		stage{1, func(group int) { ratio.Set(squaredRadius(parts).Div(distance(group))) }},
		stage{0, func(group int) { parts.set(reduce(distance(group))) }})
}
