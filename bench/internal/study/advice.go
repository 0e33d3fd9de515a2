package study

import (
	"slices"

	"github.com/gaussfill/gaussfill/bench/internal/catalog"
	"github.com/gaussfill/gaussfill/engine"
)

// Advice says which generator to use: the fastest of those that are exact by
// construction and depart in no check.
type Advice struct {
	Best   *Choice `json:"best"`    // on the machine's back end; nil if no generator qualifies
	PureGo *Choice `json:"pure_go"` // among the timings in pure Go
	// Faster are the approximate generators that are clearly faster than the
	// best and depart in no check.
	Faster []Timing `json:"faster_but_approximate"`
}

// A Choice is a generator, and the others that are as fast to within noise.
type Choice struct {
	Timing
	Tied []Timing `json:"tied"`
}

func (r *Result) advise() Advice {
	var sound, pure []Timing
	for _, t := range r.Timings {
		g := r.Generator(t.Name)
		if g == nil || g.Verdict() != Sound {
			continue
		}
		if t.Backend == g.Timing.Backend {
			sound = append(sound, t)
		}
		if t.Backend == engine.PureGo {
			pure = append(pure, t)
		}
	}
	advice := Advice{Best: choose(sound), PureGo: choose(pure), Faster: []Timing{}}
	for _, g := range r.With(Uncaught) {
		if advice.Best != nil && clearlyFaster(g.Timing.Time, advice.Best.Time) {
			advice.Faster = append(advice.Faster, g.Timing)
		}
	}
	return advice
}

// choose takes timings, fastest first. Noise is no reason to leave the
// engine's default, so that wins a tie.
func choose(timings []Timing) *Choice {
	if len(timings) == 0 {
		return nil
	}
	tied := slices.DeleteFunc(slices.Clone(timings), func(t Timing) bool { return clearlyFaster(timings[0].Time, t.Time) })
	i := max(0, slices.IndexFunc(tied, func(t Timing) bool { return t.Name == engine.Config{}.Method.String() }))
	chosen := tied[i]
	return &Choice{chosen, slices.Delete(tied, i, i+1)}
}

// Baseline returns the platform's own generator, or nil if it was not studied.
func (r *Result) Baseline() *Generator {
	for _, g := range r.Generators {
		if g.Family == catalog.Platform {
			return g
		}
	}
	return nil
}
