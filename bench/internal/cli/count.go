package cli

import (
	"errors"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

const digits = `[0-9]+(?:_[0-9]+)*`

// Exponents have at most three digits, which bounds the size of the exact arithmetic.
var (
	decimalCount = regexp.MustCompile(`^` + digits + `(?:\.` + digits + `)?(?:[eE][+-]?[0-9]{1,3})?$`)
	powerCount   = regexp.MustCompile(`^2\^([0-9]{1,3})$`)
	hexCount     = regexp.MustCompile(`^0[xX][0-9a-fA-F]+(?:_[0-9a-fA-F]+)*$`)
)

// ParseCount reads a whole number from 0 to 2^64-1, exactly. It may be typed as
// 1000000, 1_000_000, 1e6, 2.5e6, 2^20 or 0xff. Leading zeros do not mean octal:
// job schedulers pad their task numbers with them.
func ParseCount(s string) (uint64, error) {
	exact := new(big.Rat)
	switch {
	case decimalCount.MatchString(s), hexCount.MatchString(s):
		exact.SetString(strings.ReplaceAll(s, "_", ""))
	case powerCount.MatchString(s):
		exponent, _ := strconv.Atoi(s[len("2^"):])
		exact.SetInt(new(big.Int).Lsh(big.NewInt(1), uint(exponent)))
	case strings.HasPrefix(s, "-"):
		return 0, errors.New("must not be negative")
	default:
		return 0, errors.New("want a whole number such as 1000000, 1_000_000, 1e6 or 2^20")
	}
	if !exact.IsInt() {
		return 0, errors.New("not a whole number")
	}
	if !exact.Num().IsUint64() {
		return 0, errors.New("larger than 2^64-1")
	}
	return exact.Num().Uint64(), nil
}

type countValue uint64

func (c *countValue) String() string { return strconv.FormatUint(uint64(*c), 10) }

func (c *countValue) Set(s string) error {
	n, err := ParseCount(s)
	if err == nil {
		*c = countValue(n)
	}
	return err
}
