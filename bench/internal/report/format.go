package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/gaussfill/gaussfill/bench/internal/study"
	"github.com/gaussfill/gaussfill/engine"
)

// fixed writes x with that many decimals, a true minus sign, and no "−0.00".
func fixed(x float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	if x < 0 && strings.Trim(digits, "0.") != "" {
		return "−" + digits
	}
	return digits
}

// decimalsFor returns the decimals that show the first digits of x.
func decimalsFor(x float64, digits int) int {
	if !(x > 0) || math.IsInf(x, 0) {
		return 0
	}
	return max(0, digits-1-int(math.Floor(math.Log10(x))))
}

// threeDigits writes a positive figure, such as a time or a ratio.
func threeDigits(x float64) string { return fixed(x, decimalsFor(x, 3)) }

// count writes a whole number with its thousands marked.
func count[N int | float64](n N) string {
	digits := strconv.FormatFloat(float64(n), 'f', 0, 64)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// list joins words as a sentence does.
func list(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// evidence puts a departure in words, to as many decimals as its size deserves.
func evidence(f study.Finding) string {
	decimals := decimalsFor(math.Abs(f.Value-f.Expected), 2)
	expected := fixed(f.Expected, decimals)
	if f.Expected == math.Trunc(f.Expected) {
		expected = fixed(f.Expected, 0)
	}
	return fmt.Sprintf("%s is %s, not %s (z=%s)", f.What, fixed(f.Value, decimals), expected, fixed(f.Z, 0))
}

// backendTitle is the back end's name in running text.
func backendTitle(b engine.Backend) string {
	switch b {
	case engine.PureGo:
		return "pure Go"
	case engine.AVX512:
		return "AVX-512"
	}
	return strings.ToUpper(b.String())
}
