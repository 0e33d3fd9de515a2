package catalog

import (
	"fmt"

	"github.com/gaussfill/gaussfill/engine/classic"
)

// The customary sizes.
const (
	cltTerms = 12
)

func classicEntries() []Entry {
	entries := []Entry{
		sized(Entry{Name: "clt", Title: "CLT", Note: "a sum of 12 uniforms"}, cltTerms, passSize(classic.NewCLT)),
		{Name: "bolshev", Title: "Bol'shev", Note: "a sum of five uniforms, with a cubic correction", build: classic.NewBolshev},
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
