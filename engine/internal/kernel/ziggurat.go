package kernel

import (
	"github.com/gaussfill/gaussfill/asm"
	"github.com/gaussfill/gaussfill/purego"
	"github.com/gaussfill/gaussfill/purego/table"
)

// Ziggurat makes a block of the ziggurat's stream, scaled.
func Ziggurat[F purego.Float](s Set, w *Workspace, b Block, dst *[BlockLen]F, scaling Scaling[F]) {
	if !scaling.Applies {
		scaling.Mu, scaling.Sigma = 0, 1
	}
	switch dst := any(dst).(type) {
	case *[BlockLen]float64:
		s.Seed(&w.lanes, b, purego.ForZiggurat64)
		w.zigguratLayers64(s, dst, Scaling[float64]{float64(scaling.Mu), float64(scaling.Sigma), scaling.Applies})
	case *[BlockLen]float32:
		s.Seed(&w.lanes, b, purego.ForZiggurat32)
		w.zigguratLayers32(s, dst, Scaling[float32]{float32(scaling.Mu), float32(scaling.Sigma), scaling.Applies})
	}
	purego.MendZiggurat(dst, &w.misses, &w.lanes, scaling.Mu, scaling.Sigma)
}

// zigguratLayers64 fills dst from w.lanes, but for the values that it marks in w.misses.
func (w *Workspace) zigguratLayers64(s Set, dst *[BlockLen]float64, c Scaling[float64]) {
	switch {
	case s == PureGo:
		purego.Words(w.words[:], &w.lanes)
		purego.Ziggurat64(dst, &w.misses, &w.words)
		c.Apply(s, dst[:])
	case c.Applies:
		asm.ScaledZiggurat64(asm.Set(s), dst, &w.misses, &w.lanes, &table.ZigguratWidths, &w.widths, c.Mu, c.Sigma)
	default:
		asm.Ziggurat64(asm.Set(s), dst, &w.misses, &w.lanes, &table.ZigguratWidths, &w.widths)
	}
}

func (w *Workspace) zigguratLayers32(s Set, dst *[BlockLen]float32, c Scaling[float32]) {
	switch {
	case s == PureGo:
		words := (*[purego.ZigguratWords32]uint64)(w.words[:])
		purego.Words(words[:], &w.lanes)
		purego.Ziggurat32(dst, &w.misses, words)
		c.Apply(s, dst[:])
	case c.Applies:
		asm.ScaledZiggurat32(asm.Set(s), dst, &w.misses, &w.lanes, &table.ZigguratWidths, &w.widths, c.Mu, c.Sigma)
	default:
		asm.Ziggurat32(asm.Set(s), dst, &w.misses, &w.lanes, &table.ZigguratWidths, &w.widths)
	}
}
