package kernel

import (
	"github.com/gaussfill/gaussfill/asm"
	"github.com/gaussfill/gaussfill/purego"
)

// WallaceLen is the number of values that descend from one fresh pool.
const WallaceLen = purego.WallacePools * BlockLen

const wallaceMovesLen = len(purego.WallaceMoves{})

// A WallaceState is the pool that one block leaves for the next. It is only a
// cache: any block can be made from any state, by starting its line afresh.
type WallaceState struct {
	pools  [2]purego.WallacePool // passes go from one to the other
	values [BlockLen]float64
	words  [purego.WallacePasses * wallaceMovesLen]uint64
	lanes  purego.Lanes

	normals  [purego.WallacePools]float64 // for the chi-square draws
	startSum float64
	purpose  purego.Purpose // never ForUniform, so the zero state matches no block
	line     Block          // Index counts fresh pools
	made     int            // blocks of the line that are done
}

// Wallace makes a block of Wallace's stream. float32 values are rounded from float64 pools of their own.
func Wallace[F purego.Float](s Set, w *Workspace, state *WallaceState, b Block, dst *[BlockLen]F) {
	switch dst := any(dst).(type) {
	case *[BlockLen]float64:
		state.block(s, w, b, purego.ForWallace64, dst)
	case *[BlockLen]float32:
		state.block(s, w, b, purego.ForWallace32, &state.values)
		s.Narrow(dst[:], state.values[:])
	}
}

func (state *WallaceState) block(s Set, w *Workspace, b Block, purpose purego.Purpose, dst *[BlockLen]float64) {
	line, wanted := Block{b.Seed, b.Stream, b.Index / purego.WallacePools}, int(b.Index%purego.WallacePools)
	if state.line != line || state.purpose != purpose || state.made > wanted {
		state.start(s, w, line, purpose)
	}
	for state.made < wanted {
		state.next(s, &state.values)
	}
	state.next(s, dst)
}

// start takes three blocks of the source: for the pool, the chi-square draws and the moves.
func (state *WallaceState) start(s Set, w *Workspace, line Block, purpose purego.Purpose) {
	part := func(n uint64) Block { return Block{line.Seed, line.Stream, 4*line.Index + n} }
	state.line, state.purpose, state.made = line, purpose, 0

	var sums [purego.LaneCount]float64
	zigguratFor(s, w, part(0), purpose, &state.values, Scaling[float64]{})
	s.wallaceStart(&state.pools[0], &sums, &state.values)
	state.startSum = 0
	for _, sum := range sums {
		state.startSum += sum
	}

	zigguratFor(s, w, part(1), purpose, &state.values, Scaling[float64]{})
	copy(state.normals[:], state.values[:])
	s.Seed(&state.lanes, part(2), purpose)
}

func (state *WallaceState) next(s Set, dst *[BlockLen]float64) {
	s.Words(state.words[:], &state.lanes)
	done := state.made * purego.WallacePasses
	scale := purego.WallaceScale(state.startSum, done+purego.WallacePasses, state.normals[state.made])
	for pass := range purego.WallacePasses {
		to, from := &state.pools[(done+pass+1)%2], &state.pools[(done+pass)%2]
		moves := (*purego.WallaceMoves)(state.words[pass*wallaceMovesLen:])
		if pass < purego.WallacePasses-1 {
			s.wallacePass(to, from, moves)
		} else {
			s.wallaceLastPass(to, from, moves, dst, scale)
		}
	}
	state.made++
}

func (s Set) wallaceStart(pool *purego.WallacePool, sums *[purego.LaneCount]float64, values *[BlockLen]float64) {
	if s == PureGo {
		purego.WallaceStart(pool, sums, values)
	} else {
		asm.WallaceStart(asm.Set(s), pool, sums, values)
	}
}

func (s Set) wallacePass(dst, src *purego.WallacePool, moves *purego.WallaceMoves) {
	if s == PureGo {
		purego.WallacePass(dst, src, moves)
	} else {
		asm.WallacePass(asm.Set(s), dst, src, moves)
	}
}

func (s Set) wallaceLastPass(dst, src *purego.WallacePool, moves *purego.WallaceMoves, values *[BlockLen]float64, scale float64) {
	if s == PureGo {
		purego.WallaceLastPass(dst, src, moves, values, scale)
	} else {
		asm.WallaceLastPass(asm.Set(s), dst, src, moves, values, scale)
	}
}
