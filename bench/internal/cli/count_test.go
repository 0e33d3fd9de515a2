package cli

import (
	"math"
	"strings"
	"testing"
)

func TestParseCount(t *testing.T) {
	for text, want := range map[string]uint64{
		"0": 0, "1000000": 1e6, "1_000_000": 1e6, "1e6": 1e6, "1E6": 1e6, "1e+06": 1e6,
		"2.5e6": 2.5e6, "1.0": 1, "1500e-2": 15, "010": 10, "008": 8, "0e999": 0,
		"2^0": 1, "2^63": 1 << 63, "0xff": 255, "0x1e3": 0x1e3, "1e19": 1e19,
		"9007199254740993":         1<<53 + 1,
		"18446744073709551615":     math.MaxUint64,
		"1.8446744073709551615e19": math.MaxUint64,
		"0xffff_ffff_ffff_ffff":    math.MaxUint64,
	} {
		if got, err := ParseCount(text); got != want || err != nil {
			t.Errorf("ParseCount(%q) = %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestParseCountNamesTheFault(t *testing.T) {
	for cause, texts := range map[string][]string{
		"negative":    {"-1", "-1e6"},
		"not a whole": {"1.5", "1e-1", "1.0000000000000000001e6"},
		"larger":      {"18446744073709551616", "2^64", "2e19", "1e999", "0x10000000000000000"},
		"such as":     {"", "ten", "1,000", "_1", "1_", "1__0", "1e", "e6", "4/2", "inf", "NaN", "1 ", "1\n", "1e9999999999"},
	} {
		for _, text := range texts {
			if _, err := ParseCount(text); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("ParseCount(%q): error %v, want %q in it", text, err, cause)
			}
		}
	}
}
