package x86

import (
	"encoding/binary"
	"math/bits"

	"github.com/mmcloughlin/avo/x86"

	"github.com/gaussfill/gaussfill/gen/machine"
	"github.com/gaussfill/gaussfill/gen/vec"
)

// avx2 keeps a mask in a vector register. Only the top bit of each lane counts.
type avx2 struct{ *core }

var avx2Bitwise = map[vec.Op]opcode{
	vec.OpAnd: three(x86.VPAND), vec.OpOr: three(x86.VPOR), vec.OpXor: three(x86.VPXOR), vec.OpAndNot: three(x86.VPANDN),
	vec.OpMaskAnd: three(x86.VPAND), vec.OpMaskOr: three(x86.VPOR),
}

func (l avx2) Lanewise(op vec.Op, size vec.Size, args ...vec.Operand) machine.Reg {
	inner := func(op vec.Op, a, b vec.Operand) vec.Operand { return vec.Operand{Reg: l.Lanewise(op, size, a, b)} }
	switch op {
	case vec.OpXor3:
		return l.Lanewise(vec.OpXor, size, inner(vec.OpXor, args[0], args[1]), args[2])
	case vec.OpAndOr:
		return l.Lanewise(vec.OpOr, size, inner(vec.OpAnd, args[0], args[1]), args[2])
	case vec.OpXorAnd:
		return l.Lanewise(vec.OpXor, size, inner(vec.OpAnd, args[1], args[2]), args[0])
	case vec.OpLess, vec.OpLessEq, vec.OpEqual, vec.OpIsNaN:
		return l.compare(machine.Vector, op, size, args)
	case vec.OpNegative:
		return l.inRegister(args[0])
	case vec.OpSelect:
		blend := sized{four(x86.VBLENDVPS), four(x86.VBLENDVPD)}.of(size)
		return l.vector(blend, l.source(args[0]), l.source(args[1]), l.read(l.inRegister(args[2])))
	}
	if code, ok := avx2Bitwise[op]; ok {
		return l.simple(op, code, args)
	}
	return l.arithmetic(op, size, args)
}

func (l avx2) Shift(op vec.Op, size vec.Size, x machine.Reg, n int) machine.Reg {
	if op != vec.OpRotl {
		return l.core.Shift(op, size, x, n)
	}
	left, right := l.Shift(vec.OpShl, size, x, n), l.Shift(vec.OpShr, size, x, 8*int(size)-n)
	return l.vector(avx2Bitwise[vec.OpOr], l.read(right), l.read(left))
}

func (l avx2) Pack(op vec.Op, first, second machine.Reg, _ vec.ConstantPool) machine.Reg {
	if op == vec.OpNarrow {
		return l.narrow(x86.VCVTPD2PSY, four(x86.VINSERTF128), first, second)
	}
	const inOrder = 0b11_01_10_00
	mixed := l.vector(x86.VSHUFPS, imm8(oddLanes), l.read(second), l.read(first))
	return l.vector(x86.VPERMQ, imm8(inOrder), l.read(mixed))
}

func (l avx2) LoadPairs(at []vec.Addr) (first, second machine.Reg) {
	return l.loadPairs(four(x86.VINSERTF128), at)
}

func (l avx2) Widen(x machine.Reg) (first, second machine.Reg) {
	return l.widen(three(x86.VEXTRACTF128), x)
}

func (l avx2) MaskBits(size vec.Size, masks []machine.Reg) machine.Reg {
	return l.joinBits(masks, l.vectorBytes/int(size), func(mask machine.Reg) machine.Reg {
		return l.define(machine.General, 4, sized{two(x86.VMOVMSKPS), two(x86.VMOVMSKPD)}.of(size), l.read(mask))
	})
}

// Compress permutes by a row of a table that has one for each of the 16 masks.
func (l avx2) Compress(mask machine.Reg, values []machine.Reg, constants vec.ConstantPool) ([]machine.Reg, machine.Reg) {
	table := make([]byte, 16*32)
	for selected := range uint(16) {
		row := table[32*selected:]
		for rest := selected; rest != 0; rest &= rest - 1 {
			lane := uint64(bits.TrailingZeros(rest))
			binary.LittleEndian.PutUint64(row, (2*lane+1)<<32|2*lane)
			row = row[8:]
		}
	}
	selected := l.MaskBits(vec.Size64, []machine.Reg{mask})
	count := l.countOnes(selected)
	at := constants.Data(table)
	at.Index, at.Scale = l.ScalarImmediate(vec.OpShl, selected, 5), 1
	order := l.Load(vec.Operand{Addr: at})
	var packed []machine.Reg
	for _, v := range values {
		packed = append(packed, l.vector(x86.VPERMPS, l.read(v), l.read(order)))
	}
	return packed, count
}

// Lookup permutes each register of the table, and picks among them by the higher bits of the index.
func (l avx2) Lookup(size vec.Size, table []vec.Operand, index machine.Reg, constants vec.ConstantPool) machine.Reg {
	if size != vec.Size32 {
		panic("AVX2 looks up 32-bit lanes only")
	}
	if len(table) == 1 {
		return l.vector(x86.VPERMPS, l.source(table[0]), l.read(index))
	}
	half := len(table) / 2
	lower, upper := l.Lookup(size, table[:half], index, constants), l.Lookup(size, table[half:], index, constants)
	isUpper := l.Shift(vec.OpShl, size, index, 32-bits.Len(uint(8*half)))
	return l.vector(four(x86.VBLENDVPS), l.read(isUpper), l.read(upper), l.read(lower))
}
