package neon

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/arch/arm64/arm64asm"
)

var wordLine = regexp.MustCompile(`^\s*WORD \$(0x[0-9a-f]{8}) // (.+)$`)

// checkWords compares each WORD of the assembly with its comment, and returns how many there are.
// The disassembler knows ARMv8.0 alone, so it also refuses what a Cortex-A53 would.
func checkWords(t *testing.T, assembly string) (count int) {
	t.Helper()
	for _, text := range strings.Split(assembly, "\n") {
		if !strings.Contains(text, "WORD") {
			continue
		}
		count++
		match := wordLine.FindStringSubmatch(text)
		if match == nil {
			t.Errorf("%s: no instruction in a comment", text)
			continue
		}
		word, _ := strconv.ParseUint(match[1], 0, 32)
		decoded, err := arm64asm.Decode(binary.LittleEndian.AppendUint32(nil, uint32(word)))
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := arm64asm.GNUSyntax(decoded); got != match[2] {
			t.Errorf("%s: decodes as %s", text, got)
		}
	}
	return count
}

func TestEveryWordIsItsComment(t *testing.T) {
	paths, _ := filepath.Glob("../../asm/*_arm64.s")
	if len(paths) == 0 {
		t.Fatal("no arm64 assembly")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if checkWords(t, string(text)) == 0 {
			t.Errorf("%s has no vector arithmetic", path)
		}
	}
}
