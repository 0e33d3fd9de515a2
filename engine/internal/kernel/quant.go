package kernel

import (
	"github.com/gaussfill/gaussfill/asm"
	"github.com/gaussfill/gaussfill/purego"
)

const (
	// ExpsStep is what Exps is fastest on multiples of.
	ExpsStep = asm.ExpsStep
	// WorthPadding is the fewest values for which a whole step of a costly kernel beats pure Go.
	WorthPadding = 5
)

// Exps is purego.Exps, for a dst of any length.
func (s Set) Exps(dst []float64, factor float64) {
	n := s.vectorPart(len(dst), asm.ExpsStep)
	for rest := dst[:n]; len(rest) > 0; {
		piece := rest[:min(len(rest), BlockLen)]
		s.expsPiece(piece, factor)
		rest = rest[len(piece):]
	}
	if rest := dst[n:]; s == PureGo || len(rest) < WorthPadding {
		purego.Exps(rest, factor)
	} else {
		var padded [ExpsStep]float64
		copy(padded[:], rest)
		asm.Exps(asm.Set(s), padded[:], factor)
		copy(rest, padded[:])
	}
}

// expsPiece is out of line to give the goroutine a place to be preempted.
//
//go:noinline
func (s Set) expsPiece(dst []float64, factor float64) { asm.Exps(asm.Set(s), dst, factor) }

// Correlate is purego.Correlate.
func (s Set) Correlate(dst, z, panel []float64, width, stride, rows int) {
	done := 0
	if s != PureGo && len(dst) >= purego.PanelLen {
		// Assembly touches a whole panel in each row, so it stops short of the end of dst.
		done = min(rows, (len(dst)-purego.PanelLen)/stride+1)
		grouped := s.vectorPart(done, asm.CorrelateStep)
		if grouped > 0 {
			asm.Correlate(asm.Set(s), dst, z, panel, width, stride, grouped)
		}
		if at := grouped * stride; grouped < done {
			asm.CorrelateSingly(asm.Set(s), dst[at:], z[at:], panel, width, stride, done-grouped)
		}
	}
	if at := done * stride; done < rows {
		purego.Correlate(dst[at:], z[at:], panel, width, stride, rows-done)
	}
}
