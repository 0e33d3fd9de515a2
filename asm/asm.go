// Package asm holds the generated SIMD kernels. It is not a stable API: use
// package engine.
//
// Each function runs the kernel of the same name in package purego on the given
// instruction set, and gives the same bits. Nothing here checks its arguments,
// or that the processor has the instruction set.
//
// Every file but this one is written by gen/; run go generate to rebuild them.
package asm

//go:generate go run -C ../gen ./cmd/tables
//go:generate go run -C ../gen ./cmd/kernels

// A Set is an instruction set.
type Set uint8

const (
	None Set = iota // no kernel takes it
	AVX2
	AVX512
	NEON
)

const notBuilt = "asm: the instruction set is not in this build"
