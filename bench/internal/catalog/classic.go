package catalog

import (
	"fmt"

	"github.com/gaussfill/gaussfill/engine/classic"
)

// The customary sizes.
const (
	cltTerms     = 12
	sirProposals = 20_000
	searlePoints = 1000
)

func classicEntries() []Entry {
	entries := []Entry{
		{Name: "sigman", Title: "Sigman", Note: "rejection, with two exponentials", Exact: true, build: classic.NewSigman},
		{Name: "sigman-uniform", Title: "Sigman uniform", Note: "rejection, with an exponential and a uniform", Exact: true, build: classic.NewSigmanUniform},
		sized(Entry{Name: "clt", Title: "CLT", Note: "a sum of 12 uniforms"}, cltTerms, passSize(classic.NewCLT)),
		{Name: "bolshev", Title: "Bol'shev", Note: "a sum of five uniforms, with a cubic correction", build: classic.NewBolshev},
		{Name: "hastings", Title: "Hastings", Note: "a rational approximation of the quantile", build: classic.NewHastings},
		{Name: "rao", Title: "Rao", Note: "a logistic in place of the normal", build: classic.NewRao},
		{Name: "kundu", Title: "Kundu", Note: "the logarithm of a generalized exponential", build: classic.NewKundu},
		{Name: "boiroju", Title: "Boiroju", Note: "four hyperbolic tangents for the quantile", build: classic.NewBoiroju},
		sized(Entry{Name: "sir", Title: "SIR", Note: "weighted resampling of 20,000 proposals"}, sirProposals, passSize(classic.NewSIR)),
		searle("medians", "a table of medians", classic.Medians),
		searle("one-mean", "medians, but the mean at each end", classic.MediansOneMean),
		searle("two-means", "medians, but two means at each end", classic.MediansTwoMeans),
		searle("means", "a table of means", classic.Means),
		searle("match-one", "means, the ends fitted to moment 2", classic.MeansMatchOne),
		searle("match-two", "means, the ends fitted to moments 2 and 4", classic.MeansMatchTwo),
	}
	for i := range entries {
		entries[i].Family = Classic
	}
	return entries
}

// A sizer sets up e for a size, or says why it cannot.
type sizer func(e *Entry, size int) error

// sized returns e at its customary size, able to take another.
func sized(e Entry, customary int, setUp sizer) Entry {
	e.Family = Classic
	resize := func(size int) (Entry, error) {
		resized := e
		if size != customary {
			resized.Name = fmt.Sprintf("%s:%d", e.Name, size)
			resized.Title = fmt.Sprintf("%s (%d)", e.Title, size)
			resized.Note = fmt.Sprintf("%s at size %d", e.Title, size)
		}
		if err := setUp(&resized, size); err != nil {
			return Entry{}, err
		}
		return resized, nil
	}
	entry := must(resize(customary))
	entry.resize = resize
	return entry
}

func passSize(create func(seed, stream uint64, size int) (Filler, error)) sizer {
	return func(e *Entry, size int) error {
		e.build = func(seed, stream uint64) Filler { return must(create(seed, stream, size)) }
		_, err := create(0, 0, size)
		return err
	}
}

func searle(name, note string, kind classic.Points) Entry {
	entry := Entry{Name: "searle-" + name, Title: "Searle " + name, Note: note}
	return sized(entry, searlePoints, func(e *Entry, size int) error {
		table, err := classic.NewTable(size, kind)
		e.Table = table
		e.build = func(seed, stream uint64) Filler { return classic.NewSearle(seed, stream, table) }
		return err
	})
}
