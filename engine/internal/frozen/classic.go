package frozen

import (
	"fmt"

	"github.com/gaussfill/gaussfill/engine/classic"
)

// classicEntries has no far positions, as these generators cannot seek.
func classicEntries() (entries []Entry) {
	const n = 2 * rowLen
	add := func(name string, create func(seed, stream uint64) classic.Filler) {
		entries = append(entries, Entry{Name: fmt.Sprintf("classic %s seed=0x2a stream=0x7 n=%d", name, n), Value: func() string {
			values := make([]float64, n)
			create(42, 7).Fill(values)
			return summary(values)
		}})
	}
	addSized := func(name string, size int, create func(seed, stream uint64, size int) (classic.Filler, error)) {
		add(fmt.Sprint(name, " size=", size), func(seed, stream uint64) classic.Filler {
			filler, err := create(seed, stream, size)
			must(err)
			return filler
		})
	}

	add("Boiroju", classic.NewBoiroju)
	add("Bolshev", classic.NewBolshev)
	add("Hastings", classic.NewHastings)
	add("Kundu", classic.NewKundu)
	add("Rao", classic.NewRao)
	add("Sigman", classic.NewSigman)
	add("SigmanUniform", classic.NewSigmanUniform)
	addSized("CLT", 5, classic.NewCLT)
	addSized("CLT", 12, classic.NewCLT)
	addSized("SIR", 2000, classic.NewSIR)
	for kind := classic.Medians; kind <= classic.MeansMatchTwo; kind++ {
		addSized(fmt.Sprintf("Searle points=%d", kind), 200, func(seed, stream uint64, size int) (classic.Filler, error) {
			table, err := classic.NewTable(size, kind)
			if err != nil {
				return nil, err
			}
			return classic.NewSearle(seed, stream, table), nil
		})
	}
	return entries
}
