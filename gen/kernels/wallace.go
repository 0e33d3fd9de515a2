package kernels

import (
	"github.com/gaussfill/gaussfill/gen/vec"
	"github.com/gaussfill/gaussfill/purego"
)

const (
	poolType     = "*[4][520]float64"
	runBytes     = 8 * purego.WallaceRun
	ringBytes    = 8 * purego.WallaceQuarter
	quarterBytes = ringBytes + runBytes

	passParameters = "dst, src " + poolType + ", moves *[32]uint64"
)

var wallacePass = vec.Description{
	Name: "WallacePass", Signature: "func(" + passParameters + ")",
	Body: func(k *vec.Kernel) { wallaceMix(k, func(vec.Vec, int) {}, func() {}) },
}

var wallaceLastPass = vec.Description{
	Name: "WallaceLastPass", Signature: "func(" + passParameters + ", values *[2048]float64, scale float64)",
	Body: func(k *vec.Kernel) {
		values, scale := k.Arg("values"), k.SplatArg("scale")
		wallaceMix(k, func(x vec.Vec, offset int) {
			x.Mul(scale).Store(values.At(offset))
			if offset%lineBytes == 0 {
				k.PrefetchForWrite(values.At(offset + prefetchBytes))
			}
		}, func() { values.Advance(4 * runBytes) })
	},
}

func wallaceWalk(word vec.Int) (start, step vec.Int) {
	start = word.AndConst(purego.WallaceQuarter - 1)
	return start, word.Shr(16).AndConst(purego.WallaceQuarter - 2*purego.WallaceRun).AddConst(purego.WallaceRun)
}

// wallaceMix is a pass. It hands each register of results to also, with its
// offset among those of one turn, and then calls turned. Loads from unaligned
// addresses do the lane moves.
func wallaceMix(k *vec.Kernel, also func(x vec.Vec, offset int), turned func()) {
	k.SetLanes(vec.Size64, purego.WallaceRun)
	registers := purego.WallaceRun / k.RegisterLanes(vec.Size64)

	// Two signs are flipped and two are multiplied in, to share the work among the units.
	moves := k.Arg("moves")
	var at, step [4]vec.Int
	var signs [4][]vec.Vec
	for q := range signs {
		at[q], step[q] = wallaceWalk(k.LoadInt(8, moves.At(q*runBytes)))
		sign := k.Load(vec.Size64, moves.At(q*runBytes)).And(k.SignBit(vec.Size64))
		if q%2 == 1 {
			sign = sign.Or(k.Float64(1))
		}
		signs[q] = sign.Split(registers)
	}

	dst, src := k.Arg("dst"), k.Arg("src")
	for range 4 {
		k.Loop(k.Int(purego.WallaceQuarter), 4*purego.WallaceRun, func() {
			var runs [4][]vec.Vec
			for q := range runs {
				runs[q] = k.InMemory(vec.Size64, src.Indexed(at[q], 8).Plus(q*quarterBytes)).Split(registers)
			}
			for r := range registers {
				sumAndDifference := func(q int) (vec.Vec, vec.Vec) {
					first, second := runs[q][r].Xor(signs[q][r]), runs[q+1][r].InRegisters()
					return vec.FMA(second, signs[q+1][r], first), vec.FNMA(second, signs[q+1][r], first)
				}
				aPlusB, aMinusB := sumAndDifference(0)
				cPlusD, cMinusD := sumAndDifference(2)
				put := func(run int, x vec.Vec) {
					offset := run*runBytes + r*x.Bytes()
					x.Store(dst.At(offset))
					also(x, offset)
				}
				put(0, aPlusB.Add(cPlusD))
				put(2, aPlusB.Sub(cPlusD))
				put(1, aMinusB.Add(cMinusD))
				put(3, aMinusB.Sub(cMinusD))
			}
			for q := range at {
				at[q].Set(at[q].Add(step[q]).AndConst(purego.WallaceQuarter - 1))
			}
			dst.Advance(4 * runBytes)
			turned()
		})
		closeRing(k, dst)
	}
}

// closeRing copies a quarter's first run to its end, where pool points, and moves pool past that.
func closeRing(k *vec.Kernel, pool vec.Int) {
	k.SetLanes(vec.Size64, purego.WallaceRun)
	k.Load(vec.Size64, pool.At(-ringBytes)).Store(pool.At(0))
	pool.Advance(runBytes)
}

var wallaceStart = vec.Description{
	Name: "WallaceStart", Signature: "func(pool " + poolType + ", sums *[16]float64, values *[2048]float64)",
	Body: func(k *vec.Kernel) {
		pool, values := k.Arg("pool"), k.Arg("values")
		k.SetLanes(vec.Size64, purego.LaneCount)
		sums := k.Float64(0).Var()
		k.Loop(k.Int(4), 1, func() {
			k.Loop(k.Int(purego.WallaceQuarter), purego.LaneCount, func() {
				z := k.Load(vec.Size64, values.At(0))
				z.Store(pool.At(0))
				sums.Set(sums.Add(z.Mul(z)))
				values.Advance(rowBytes)
				pool.Advance(rowBytes)
			})
			closeRing(k, pool)
		})
		sums.Store(k.Arg("sums").At(0))
	},
}
