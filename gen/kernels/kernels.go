// Package kernels describes every SIMD kernel, once for all instruction sets.
// Each file follows its namesake in purego step by step, and purego's comments
// explain the algorithms. Comments here are about the machine.
package kernels

import "github.com/gaussfill/gaussfill/gen/vec"

// A Family is the kernels that share an assembly file.
type Family struct {
	Name    string
	Kernels []vec.Description
}

// Families lists all that is generated.
var Families = []Family{
	{"source", []vec.Description{seed, words}},
	{"ziggurat", []vec.Description{ziggurat64(false), ziggurat64(true), ziggurat32(false), ziggurat32(true)}},
	{"boxmuller", []vec.Description{boxMuller64, boxMuller32}},
	{"polar", []vec.Description{polar64, polar32}},
	{"wallace", []vec.Description{wallaceStart, wallacePass, wallaceLastPass}},
	{"inverse", []vec.Description{quantiles, inverse64, inverse32}},

	{"convert", []vec.Description{units, scale64, scale32, narrow}},

	{"exp", []vec.Description{exps}},
	{"correlate", []vec.Description{correlate, correlateSingly}},
	{"truncate", []vec.Description{fold, unfold, narrowOffsets, tailOffsets, place}},
}
