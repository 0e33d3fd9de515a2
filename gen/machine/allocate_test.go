package machine

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

// builder makes programs of general registers, and notes which instructions are emitted.
type builder struct {
	Program
	emitted []Instr
}

func (b *builder) add(in Instr) {
	in.Emit = func() { b.emitted = append(b.emitted, in) }
	b.Append(in)
}

func (b *builder) define(reads ...Reg) Reg {
	r := b.NewReg(General)
	b.add(Instr{Writes: []Reg{r}, Reads: reads})
	return r
}

func (b *builder) use(reads ...Reg) { b.add(Instr{Reads: reads}) }

func (b *builder) copy(to, from Reg) {
	b.add(Instr{Writes: []Reg{to}, Reads: []Reg{from}, IsCopy: true})
}

func (b *builder) mustAllocate(t *testing.T, usable ...int) {
	t.Helper()
	if err := b.Allocate(Registers{General: usable, Vector: usable}); err != nil {
		t.Fatal(err)
	}
	b.Emit()
}

func TestOneRegisterTooFew(t *testing.T) {
	var b builder
	b.use(b.define(), b.define(), b.define())
	if err := b.Allocate(Registers{General: {4, 7}}); !errors.Is(err, ErrOutOfRegisters) {
		t.Fatalf("three values in two registers: %v", err)
	}
	b.mustAllocate(t, 4, 7, 9)
}

func TestClassesDoNotCompete(t *testing.T) {
	var b builder
	v := b.NewReg(Vector)
	b.add(Instr{Writes: []Reg{v}})
	b.use(v, b.define())
	b.mustAllocate(t, 0)
}

func TestValueLivesAroundALoop(t *testing.T) {
	var b builder
	invariant := b.define()
	b.add(Instr{Label: "top"})
	b.use(invariant)
	later := b.define()
	b.use(later)
	b.add(Instr{Target: "top"})
	b.mustAllocate(t, 0, 1)
	if b.Number(invariant) == b.Number(later) {
		t.Error("a value that the next turn reads was overwritten")
	}
}

func TestReadOfASkippedWrite(t *testing.T) {
	var b builder
	b.add(Instr{Target: "end"})
	r := b.define()
	b.add(Instr{Label: "end"})
	b.use(r)
	if err := b.Allocate(Registers{General: {0}}); err == nil || errors.Is(err, ErrOutOfRegisters) {
		t.Errorf("got %v", err)
	}
}

func TestNeedlessInstructionsAreDropped(t *testing.T) {
	var b builder
	x, copied, unread, feedsUnread := b.define(), b.NewReg(General), b.NewReg(General), b.NewReg(General)
	b.add(Instr{Writes: []Reg{feedsUnread}, IsPure: true})
	b.add(Instr{Writes: []Reg{unread}, Reads: []Reg{feedsUnread}, IsPure: true})
	b.copy(copied, x)
	b.use(copied)
	b.mustAllocate(t, 0)
	if len(b.emitted) != 2 {
		t.Errorf("emitted %d instructions, want the definition and the use", len(b.emitted))
	}
}

// run takes every backward jump once and every other forward jump, gives each
// result a value that depends on all inputs, and returns the values.
func run(instrs []Instr, place func(Reg) int) (values []uint64) {
	held, taken := map[int]uint64{}, map[string]int{}
	for pc := 0; pc < len(instrs); pc++ {
		in := instrs[pc]
		switch {
		case in.IsCopy:
			held[place(in.Writes[0])] = held[place(in.Reads[0])]
		case in.Target != "":
			if taken[in.Target]++; taken[in.Target]%2 == 1 {
				pc = slices.IndexFunc(instrs, func(to Instr) bool { return to.Label == in.Target })
			}
		default:
			value := uint64(len(values))
			for _, r := range in.Reads {
				value = (value + held[place(r)]) * 0x9e3779b97f4a7c15
			}
			for _, w := range in.Writes {
				held[place(w)] = value
			}
			values = append(values, value)
		}
	}
	return values
}

func TestRandomProgramsKeepTheirValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var b builder
		known := []Reg{b.define(), b.define()}
		pick := func() Reg { return known[random.IntN(len(known))] }
		steps := func() {
			for range 6 {
				if known = append(known, b.define(pick(), pick())); random.IntN(2) == 0 {
					b.copy(pick(), pick())
				}
			}
		}
		steps()
		b.add(Instr{Label: "loop"})
		steps()
		b.add(Instr{Target: "skip"})
		outside := len(known)
		steps()
		known = known[:outside]
		b.add(Instr{Label: "skip"})
		steps()
		b.add(Instr{Target: "loop"})
		b.use(pick(), pick())
		b.mustAllocate(t, Numbers(0, 32)...)
		if !slices.Equal(run(b.instrs, func(r Reg) int { return int(r) }), run(b.emitted, b.Number)) {
			t.Fatalf("allocation changed the values of %v", b.instrs)
		}
	}
}
