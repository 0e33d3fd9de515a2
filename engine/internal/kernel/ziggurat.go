package kernel

import (
	"github.com/gaussfill/gaussfill/asm"
	"github.com/gaussfill/gaussfill/purego"
	"github.com/gaussfill/gaussfill/purego/table"
)

// Ziggurat makes a block of the ziggurat's stream, scaled, at the start of dst. It may prefetch the rest.
func Ziggurat[F purego.Float](s Set, w *Workspace, b Block, dst []F, c Scaling[F]) {
	purpose := purego.ForZiggurat64
	if _, narrow := any(dst).([]float32); narrow {
		purpose = purego.ForZiggurat32
	}
	zigguratFor(s, w, b, purpose, dst, c)
}

func zigguratFor[F purego.Float](s Set, w *Workspace, b Block, purpose purego.Purpose, dst []F, c Scaling[F]) {
	block := (*[BlockLen]F)(dst) // checks the length, which assembly does not
	s.Seed(&w.lanes, b, purpose)
	if !c.Applies {
		c.Mu, c.Sigma = 0, 1
	}
	var groups uint32
	switch dst := any(dst).(type) {
	case []float64:
		groups = w.zigguratLayers64(s, dst, Scaling[float64]{float64(c.Mu), float64(c.Sigma), c.Applies})
	case []float32:
		groups = w.zigguratLayers32(s, dst, Scaling[float32]{float32(c.Mu), float32(c.Sigma), c.Applies})
	}
	purego.MendZiggurat(block, &w.misses, groups, &w.lanes, c.Mu, c.Sigma)
}

// zigguratLayers64 is purego.Ziggurat64 on the workspace's lanes and misses, scaled.
func (w *Workspace) zigguratLayers64(s Set, dst []float64, c Scaling[float64]) (groups uint32) {
	switch {
	case s == PureGo:
		groups = purego.Ziggurat64((*[BlockLen]float64)(dst), &w.misses, &w.lanes)
		c.Apply(s, dst[:BlockLen])
		return groups
	case c.Applies:
		return uint32(asm.ScaledZiggurat64(asm.Set(s), dst, &w.misses, &w.lanes, &table.ZigguratWidths, &w.words, c.Mu, c.Sigma))
	}
	return uint32(asm.Ziggurat64(asm.Set(s), dst, &w.misses, &w.lanes, &table.ZigguratWidths, &w.words))
}

func (w *Workspace) zigguratLayers32(s Set, dst []float32, c Scaling[float32]) (groups uint32) {
	switch {
	case s == PureGo:
		groups = purego.Ziggurat32((*[BlockLen]float32)(dst), &w.misses, &w.lanes)
		c.Apply(s, dst[:BlockLen])
		return groups
	case c.Applies:
		return uint32(asm.ScaledZiggurat32(asm.Set(s), dst, &w.misses, &w.lanes, &table.ZigguratWidths, &w.words, c.Mu, c.Sigma))
	}
	return uint32(asm.Ziggurat32(asm.Set(s), dst, &w.misses, &w.lanes, &table.ZigguratWidths, &w.words))
}
