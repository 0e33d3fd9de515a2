// Package table holds the tables and polynomial coefficients that purego and
// the SIMD kernels share. It is not a stable API, and nothing may write to it.
//
// Every other file here is derived by gen/derive; run go generate to rebuild them.
package table
