package kernel

import (
	"github.com/gaussfill/gaussfill/purego"
)

// Ziggurat makes a block of the ziggurat's stream, scaled.
func Ziggurat[F purego.Float](s Set, w *Workspace, b Block, dst *[BlockLen]F, scaling Scaling[F]) {
	switch dst := any(dst).(type) {
	case *[BlockLen]float64:
		purego.Ziggurat64(dst, &w.misses, (*[BlockLen]uint64)(w.start(s, b, purego.ForZiggurat64, BlockLen)))
	case *[BlockLen]float32:
		purego.Ziggurat32(dst, &w.misses, (*[purego.ZigguratWords32]uint64)(w.start(s, b, purego.ForZiggurat32, purego.ZigguratWords32)))
	}
	purego.MendZiggurat(dst, &w.misses, &w.lanes, 0, 1)
	if scaling.Applies {
		scaling.Copy(s, dst[:], dst[:])
	}
}
