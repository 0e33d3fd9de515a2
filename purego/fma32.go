package purego

import "math"

// fma32 returns a×b + c, rounded once, provided that is zero or a normal float32.
//
// The product is exact in float64, but the sum is rounded there and again to
// float32. That does harm only if the first rounding lands on a tie of the
// second. Then the sum is rounded to odd instead, which leaves no false tie.
func fma32(a, b, c float32) float32 {
	const dropped = 1<<29 - 1
	product, addend := float64(float64(a)*float64(b)), float64(c)
	sum := product + addend
	if math.Float64bits(sum)&dropped == dropped/2+1 {
		fromAddend := sum - product
		if lost := (product - (sum - fromAddend)) + (addend - fromAddend); lost != 0 {
			sum = math.Nextafter(sum, math.Copysign(math.MaxFloat64, lost))
		}
	}
	return float32(sum)
}
