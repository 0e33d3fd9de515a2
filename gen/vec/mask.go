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
func (k *Kernel) IfAny(m Mask, body func()) { k.If(m.fold(Mask.Or).Bits(), NotEqual, Zero, body) }

// UnlessAll runs body if m fails in any lane. Unlike IfAny of the opposite comparison, it catches a NaN.
func (k *Kernel) UnlessAll(m Mask, body func()) {
	all := 1<<k.RegisterLanes(m.lanes.size) - 1
	k.If(m.fold(Mask.And).Bits().AddConst(-all), NotEqual, Zero, body)
}

// fold merges the registers of m into one.
func (m Mask) fold(merge func(Mask, Mask) Mask) Mask {
	parts := m.lanes.Split(len(m.lanes.chains))
	merged := Mask{parts[0]}
	for _, p := range parts[1:] {
		merged = merge(merged, Mask{p})
	}
	return merged
}
