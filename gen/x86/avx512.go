package x86

import (
	"encoding/binary"
	"slices"

	"github.com/mmcloughlin/avo/x86"

	"github.com/gaussfill/gaussfill/gen/machine"
	"github.com/gaussfill/gaussfill/gen/vec"
)

// avx512 keeps a mask in a K register.
type avx512 struct{ *core }

var (
	avx512Bitwise = map[vec.Op]opcode{
		vec.OpAnd: x86.VPANDQ, vec.OpOr: x86.VPORQ, vec.OpXor: x86.VPXORQ, vec.OpAndNot: x86.VPANDNQ,
	}
	ternaries = map[vec.Op]func(a, b, c uint8) uint8{
		vec.OpXor3:   func(a, b, c uint8) uint8 { return a ^ b ^ c },
		vec.OpAndOr:  func(a, b, c uint8) uint8 { return a&b | c },
		vec.OpXorAnd: func(a, b, c uint8) uint8 { return a ^ b&c },
	}
)

func (l avx512) Lanewise(op vec.Op, size vec.Size, args ...vec.Operand) machine.Reg {
	predicate := func(code opcode, args ...arg) machine.Reg { return l.define(machine.Predicate, 0, code, args...) }
	switch op {
	case vec.OpLess, vec.OpLessEq, vec.OpEqual, vec.OpIsNaN:
		return l.compare(machine.Predicate, op, size, args)
	case vec.OpNegative:
		return predicate(sized{two(x86.VPMOVD2M), two(x86.VPMOVQ2M)}.of(size), l.read(l.inRegister(args[0])))
	case vec.OpMaskAnd:
		return predicate(three(x86.KANDW), l.source(args[1]), l.source(args[0]))
	case vec.OpMaskOr:
		return predicate(three(x86.KORW), l.source(args[1]), l.source(args[0]))
	case vec.OpSelect:
		blend := sized{x86.VBLENDMPS, x86.VBLENDMPD}.of(size)
		return l.vector(blend, l.source(args[1]), l.read(l.inRegister(args[2])), l.source(args[0]))
	}
	if code, ok := avx512Bitwise[op]; ok {
		return l.simple(op, code, args)
	}
	if function, ok := ternaries[op]; ok {
		return l.ternary(function, slices.Clone(args))
	}
	return l.arithmetic(op, size, args)
}

// ternary emits VPTERNLOGQ, with the truth table for whichever order its inputs end up in.
func (l avx512) ternary(function func(a, b, c uint8) uint8, inputs []vec.Operand) machine.Reg {
	last := 2 // the input that may be memory
	if i := slices.IndexFunc(inputs, func(o vec.Operand) bool { return o.Reg == 0 }); i >= 0 {
		last = i
	}
	for i, o := range inputs {
		if i != last {
			inputs[i] = vec.Operand{Reg: l.inRegister(o)}
		}
	}
	return l.destructive(inputs, func(overwritten int, result arg) {
		third := last
		if overwritten == last {
			third = (last + 1) % 3
		}
		second := 3 - overwritten - third
		var columns [3]uint8
		columns[overwritten], columns[second], columns[third] = 0xf0, 0xcc, 0xaa
		table := function(columns[0], columns[1], columns[2])
		l.print(x86.VPTERNLOGQ, imm8(int(table)), l.source(inputs[third]), l.source(inputs[second]), result)
	})
}

func (l avx512) Pack(op vec.Op, first, second machine.Reg, constants vec.ConstantPool) machine.Reg {
	if op == vec.OpNarrow {
		return l.narrow(x86.VCVTPD2PS, x86.VINSERTF64X4, first, second)
	}
	var odd []byte
	for lane := range uint32(16) {
		odd = binary.LittleEndian.AppendUint32(odd, 2*lane+1)
	}
	order := l.Load(vec.Operand{Addr: constants.Data(odd)})
	return l.overwrite(order, x86.VPERMI2D, l.read(second), l.read(first))
}

func (l avx512) LoadPairs(at []vec.Addr) (first, second machine.Reg) {
	return l.loadPairs(x86.VINSERTF32X4, at)
}

func (l avx512) Widen(x machine.Reg) (first, second machine.Reg) {
	return l.widen(x86.VEXTRACTF64X4, x)
}

func (l avx512) MaskBits(size vec.Size, masks []machine.Reg) machine.Reg {
	return l.joinBits(masks, l.vectorBytes/int(size), func(mask machine.Reg) machine.Reg {
		return l.define(machine.General, 4, two(x86.KMOVW), l.read(mask))
	})
}

// Compress works in registers: compressing straight to memory is microcoded on Zen 4.
func (l avx512) Compress(mask machine.Reg, values []machine.Reg, _ vec.ConstantPool) ([]machine.Reg, machine.Reg) {
	var packed []machine.Reg
	for _, v := range values {
		packed = append(packed, l.overwrite(v, x86.VCOMPRESSPD, l.read(v), l.read(mask)))
	}
	return packed, l.countOnes(l.MaskBits(vec.Size64, []machine.Reg{mask}))
}

func (l avx512) Lookup(size vec.Size, table []vec.Operand, index machine.Reg, _ vec.ConstantPool) machine.Reg {
	switch len(table) {
	case 1:
		return l.vector(sized{x86.VPERMPS, x86.VPERMPD}.of(size), l.source(table[0]), l.read(index))
	case 2:
		return l.overwrite(index, sized{x86.VPERMI2PS, x86.VPERMI2PD}.of(size), l.source(table[1]), l.read(l.inRegister(table[0])))
	}
	panic("AVX-512 looks up at most two registers")
}
