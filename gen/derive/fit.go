package derive

import (
	"cmp"
	"slices"

	"github.com/gaussfill/gaussfill/gen/derive/precise"
)

// A fraction is a ratio of polynomials, lowest power first. Its denominator starts with 1.
type fraction struct{ above, below []precise.Real }

func (f fraction) at(x precise.Real) precise.Real {
	sum := func(coefficients []precise.Real) precise.Real {
		total := precise.Of(0)
		for _, c := range slices.Backward(coefficients) {
			total = total.Mul(x).Add(c)
		}
		return total
	}
	return sum(f.above).Div(sum(f.below))
}

// A levelling looks for the fraction with the least largest error by Maehly's
// second method: it interpolates, and moves the nodes until the humps of the
// error between them are equally high.
type levelling struct {
	above, below int // degrees, the first at least the second
	rounds       int // 0 for as many as it takes to settle
	// point returns an argument and its value, for t from 0 to 1.
	point func(t precise.Real) (x, y precise.Real)
	// unit is what the error is measured in, where the value is y.
	unit func(y precise.Real) precise.Real
	// pinned puts a node at each end, so that neighbouring pieces meet.
	pinned bool
}

func (l levelling) fit() fraction {
	nodes, gaps := l.above+l.below+1, l.above+l.below+2
	if l.pinned {
		gaps -= 2
	}
	widths := make([]precise.Real, gaps)
	for i := range widths {
		widths[i] = precise.Of((2*i + 1) * (2*(gaps-i) - 1))
	}
	var f fraction
	for range cmp.Or(l.rounds, min(nodes, 16)) {
		edges := []precise.Real{precise.Of(0)}
		for i, width := range widths {
			edges = append(edges, edges[i].Add(width))
		}
		for i := range edges {
			edges[i] = edges[i].Div(edges[gaps])
		}
		first := (len(edges) - nodes) / 2
		f = l.through(edges[first : first+nodes])
		for i := range widths {
			peak := edges[i].Add(edges[i+1]).Ldexp(-1)
			if !l.pinned && (i == 0 || i == gaps-1) {
				peak = precise.Of(min(i, 1))
			}
			x, y := l.point(peak)
			height := f.at(x).Sub(y).Div(l.unit(y)).Abs()
			widths[i] = widths[i].Div(height.Log().Ldexp(-3).Exp())
		}
	}
	return f
}

// through returns the fraction that is exact at the nodes, by Gauss-Jordan elimination.
func (l levelling) through(nodes []precise.Real) fraction {
	var rows [][]precise.Real
	for _, t := range nodes {
		x, y := l.point(t)
		row := []precise.Real{precise.Of(1)}
		for n := range l.above {
			row = append(row, row[n].Mul(x))
		}
		for n := range l.below {
			row = append(row, row[n+1].Mul(y).Neg())
		}
		rows = append(rows, append(row, y))
	}
	for i, pivot := range rows {
		for j, row := range rows {
			if j != i {
				factor := row[i].Div(pivot[i])
				for n := i; n < len(row); n++ {
					row[n] = row[n].Sub(factor.Mul(pivot[n]))
				}
			}
		}
	}
	var solution []precise.Real
	for i, row := range rows {
		solution = append(solution, row[len(rows)].Div(row[i]))
	}
	return fraction{solution[:l.above+1], append([]precise.Real{precise.Of(1)}, solution[l.above+1:]...)}
}
