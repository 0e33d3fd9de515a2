package vec

// A Mask is a truth value for each lane of a Vec.
type Mask struct{ lanes Vec }

// Floating-point comparisons; the first three are false for a NaN.

func (v Vec) Less(x Vec) Mask   { return Mask{lanewise(OpLess, v, x)} }
func (v Vec) LessEq(x Vec) Mask { return Mask{lanewise(OpLessEq, v, x)} }
func (v Vec) Equal(x Vec) Mask  { return Mask{lanewise(OpEqual, v, x)} }
func (v Vec) IsNaN() Mask       { return Mask{lanewise(OpIsNaN, v)} }

// Negative is true in the lanes whose top bit is set.
func (v Vec) Negative() Mask { return Mask{lanewise(OpNegative, v)} }

func (m Mask) And(n Mask) Mask { return Mask{lanewise(OpMaskAnd, m.lanes, n.lanes)} }
func (m Mask) Or(n Mask) Mask  { return Mask{lanewise(OpMaskOr, m.lanes, n.lanes)} }

// Select returns ifTrue in the lanes where m holds, and ifFalse in the others.
func (m Mask) Select(ifTrue, ifFalse Vec) Vec { return lanewise(OpSelect, m.lanes, ifTrue, ifFalse) }

// Bits returns an integer whose bit i is lane i of m.
func (m Mask) Bits() Int {
	k := m.lanes.k
	return Int{k, k.lower.MaskBits(m.lanes.size, m.lanes.registers())}
}

// IfAny runs body if m holds in any lane.
func (k *Kernel) IfAny(m Mask, body func()) {
	parts := m.lanes.Split(len(m.lanes.chains))
	merged := Mask{parts[0]}
	for _, p := range parts[1:] {
		merged = merged.Or(Mask{p})
	}
	k.If(merged.Bits(), NotEqual, Zero, body)
}
