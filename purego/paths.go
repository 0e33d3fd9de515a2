package purego

// RunningSums replaces each row of dst by its running sums, added from left to right.
func RunningSums(dst []float64, rowLen int) {
	// Each sum waits for the one before, so four rows go side by side.
	for ; len(dst)/4 >= rowLen; dst = dst[4*rowLen:] {
		a, b, c, d := dst[:rowLen], dst[rowLen:][:rowLen], dst[2*rowLen:][:rowLen], dst[3*rowLen:][:rowLen]
		var sumA, sumB, sumC, sumD float64
		for i := range a {
			sumA, sumB, sumC, sumD = sumA+a[i], sumB+b[i], sumC+c[i], sumD+d[i]
			a[i], b[i], c[i], d[i] = sumA, sumB, sumC, sumD
		}
	}
	for ; len(dst) > 0; dst = dst[rowLen:] {
		var sum float64
		for i, x := range dst[:rowLen] {
			sum += x
			dst[i] = sum
		}
	}
}

// MirroredSums turns each row of z into two rows of dst: the running sums of
// mu + sigma×z, and those of mu − sigma×z. z may be the second half of dst.
func MirroredSums(dst, z []float64, rowLen int, mu, sigma float64) {
	for ; len(z) > 0; dst, z = dst[2*rowLen:], z[rowLen:] {
		path, mirror := dst[:rowLen], dst[rowLen:][:rowLen]
		var up, down float64
		for i, x := range z[:rowLen] {
			shock := float64(sigma * x)
			up, down = up+(mu+shock), down+(mu-shock)
			path[i], mirror[i] = up, down
		}
	}
}
