package kernel

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gaussfill/gaussfill/purego"
)

// extremeWords returns all zeros, all ones, each single bit and each single hole.
func extremeWords() []uint64 {
	words := []uint64{0, 1<<64 - 1}
	for bit := range 64 {
		words = append(words, 1<<bit, ^uint64(1<<bit))
	}
	return words
}

// lanesGiving returns random lanes whose given row of words is the one asked for.
func lanesGiving(r *rand.Rand, row int, words [purego.LaneCount]uint64) (lanes purego.Lanes) {
	for lane, word := range words {
		s0, s1, s2, s3 := uint64(0), r.Uint64(), r.Uint64(), bits.RotateLeft64(word, -23)
		for range row { // a step of xoshiro backwards
			s3 = bits.RotateLeft64(s3, -45)
			s0 ^= s3
			x := s1 ^ s2
			before := x ^ x<<17 ^ x<<34 ^ x<<51
			s1, s2, s3 = before, s1^before^s0, s3^before
		}
		lanes[0][lane], lanes[1][lane], lanes[2][lane], lanes[3][lane] = s0, s1, s2, s3
	}
	return lanes
}

func TestSeedMatchesPureGo(t *testing.T) {
	onEachSet(t, func(t *testing.T, s Set) {
		r := rand.New(rand.NewPCG(1, 0))
		for _, word := range extremeWords() {
			index := word / BlockLen
			for _, b := range []Block{{word, 0, 0}, {0, word, 0}, {0, 0, index}, {r.Uint64(), r.Uint64(), index}} {
				var got, want purego.Lanes
				s.Seed(&got, b, purego.ForInverse32)
				purego.Seed(&want, b.Seed, b.Stream, purego.Counter(purego.ForInverse32, b.Index))
				if got != want {
					t.Fatalf("the lanes of %+v differ", b)
				}
			}
		}
	})
}

func TestWordsMatchPureGo(t *testing.T) {
	onEachSet(t, func(t *testing.T, s Set) {
		r := rand.New(rand.NewPCG(2, 0))
		for rows := 1; rows <= 20; rows++ {
			forced := [purego.LaneCount]uint64(extremeWords()[5*(rows-1):])
			lanes := lanesGiving(r, rows-1, forced)
			wantLanes, n := lanes, rows*purego.LaneCount
			got, want := make([]uint64, n+purego.LaneCount), make([]uint64, n+purego.LaneCount)
			s.Words(got[:n], &lanes)
			purego.Words(want[:n], &wantLanes)
			if !slices.Equal(got, want) || lanes != wantLanes || !slices.Equal(got[n-len(forced):n], forced[:]) {
				t.Fatalf("%d rows differ", rows)
			}
		}
	})
}
