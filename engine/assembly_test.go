package engine_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// These tests read the assembly for faults that running it here would not show.

// An assemblyFunction is the lines after a TEXT. A WORD is replaced by the instruction in its comment.
type assemblyFunction struct {
	name         string
	instructions []string
}

func readAssembly(t *testing.T, pattern string) []assemblyFunction {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("../asm", pattern))
	noError(t, err)
	var functions []assemblyFunction
	for _, path := range paths {
		text, err := os.ReadFile(path)
		noError(t, err)
		for _, body := range strings.Split(string(text), "\nTEXT ·")[1:] {
			name, _, _ := strings.Cut(body, "(")
			f := assemblyFunction{name: name}
			for line := range strings.Lines(body) {
				code, comment, _ := strings.Cut(line, "//")
				if strings.HasPrefix(code, "\tWORD") {
					code = "\t" + comment
				}
				if instruction := strings.Join(strings.Fields(code), " "); instruction != "" && (code[0] == '\t' || strings.HasSuffix(instruction, ":")) {
					f.instructions = append(f.instructions, instruction)
				}
			}
			functions = append(functions, f)
		}
	}
	if len(functions) == 0 {
		t.Fatal("no function in", pattern)
	}
	return functions
}

func TestAssemblyAvoids(t *testing.T) {
	for _, rule := range []struct{ name, files, forbidden string }{
		{"the frame and stack pointers on amd64", "*_amd64.s", `\bBP\b|, SP$`},
		{"AVX-512 registers in AVX2", "*_avx2_amd64.s", `\b(Z\d+|K[0-7]|[XY](1[6-9]|[23]\d))\b`},
		// The platform's, the linker's, the goroutine, the frame pointer and the return address.
		{"reserved registers on arm64", "*_arm64.s", `\b([Rxw](18|27|28|29|30)|R18_PLATFORM|g|LR)\b`},
		{"calls", "*.s", `^(CALL|BL) `},
	} {
		t.Run(rule.name, func(t *testing.T) {
			forbidden := regexp.MustCompile(rule.forbidden)
			for _, f := range readAssembly(t, rule.files) {
				for _, instruction := range f.instructions {
					if forbidden.MatchString(instruction) {
						t.Errorf("%s has %s", f.name, instruction)
					}
				}
			}
		})
	}
}

// Without VZEROUPPER, the SSE code that Go returns to runs slowly on many processors.
func TestAssemblyClearsUpperHalvesBeforeReturning(t *testing.T) {
	for _, f := range readAssembly(t, "*_amd64.s") {
		returns := 0
		for i, instruction := range f.instructions {
			if instruction == "RET" {
				returns++
				if i == 0 || f.instructions[i-1] != "VZEROUPPER" {
					t.Errorf("%s returns without VZEROUPPER", f.name)
				}
			}
		}
		if returns == 0 {
			t.Errorf("found no RET in %s", f.name)
		}
	}
}

// In a plugin, an instruction that reads a global goes through R15. Taking its address does not.
func TestAssemblyKeepsNothingInR15AcrossGlobals(t *testing.T) {
	for _, f := range readAssembly(t, "*_amd64.s") {
		var usesR15, readsGlobal bool
		for _, instruction := range f.instructions {
			usesR15 = usesR15 || strings.Contains(instruction, "R15")
			readsGlobal = readsGlobal || strings.Contains(instruction, "(SB)") && !strings.HasPrefix(instruction, "LEAQ ")
		}
		if usesR15 && readsGlobal {
			t.Errorf("%s uses R15 and reads a global", f.name)
		}
	}
}
