package catalog

import (
	"math/rand/v2"

	"github.com/gaussfill/gaussfill/engine"
)

const platformName = "math/rand/v2"

func platformEntry() Entry {
	return Entry{
		Name: platformName, Title: platformName, Note: "Go's own NormFloat64, on PCG",
		Family: Platform, Exact: true,
		build: func(seed, stream uint64) Filler {
			// PCG takes its two arguments as its raw state, so neighbouring
			// seeds and streams need scrambling first.
			state := engine.NewUniform(seed, stream)
			return platform{rand.New(rand.NewPCG(state.Uint64(), state.Uint64()))}
		},
	}
}

type platform struct{ source *rand.Rand }

func (p platform) Fill(dst []float64) {
	for i := range dst {
		dst[i] = p.source.NormFloat64()
	}
}
