// Command model prints modelled cycles per value for each kernel, on processors
// that are not at hand. It records every instruction that a workload executes,
// and gives that trace to llvm-mca. So the figures weigh each branch as it was
// taken and include every function called, in assembly and in Go alike. They
// leave out cache misses, mispredicted branches and store forwarding.
//
// It runs in gen/, and needs llvm-mca-19 and llvm-objdump-19. For arm64 it
// needs qemu-aarch64; for amd64, Linux and a processor that has AVX-512.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/gaussfill/gaussfill/gen/kernels"
)

// A target is an architecture, its back ends and the processors to model them on.
type target struct {
	arch, triple string
	processors   []string
	backends     []backend // the first is the baseline
	trace        tracer
}

// A backend is made the fastest one by a build tag or a GODEBUG setting.
type backend struct{ name, tag, godebug string }

var targets = map[string]target{
	"arm64": {
		"arm64", "aarch64", []string{"neoverse-n1", "neoverse-v2"},
		[]backend{{name: "purego", tag: "purego"}, {name: "neon"}}, traceUnderQemu,
	},
	"amd64": {
		"amd64", "x86_64", []string{"skylake-avx512", "sapphirerapids", "znver4"},
		[]backend{{name: "avx2", godebug: "cpu.avx512f=off"}, {name: "avx512"}}, traceBySteps,
	},
}

func main() {
	log.SetFlags(0)
	arch := flag.String("arch", "arm64", "arm64 or amd64")
	pattern := flag.String("run", "", "model only the workloads that match this `regexp`")
	detail := flag.Bool("detail", false, "model each kernel of a workload alone, and name the unit that binds it")
	only := flag.String("backend", "", "model only this back end")
	flag.Parse()
	t := targets[*arch]
	t.backends = slices.DeleteFunc(t.backends, func(b backend) bool { return *only != "" && b.name != *only })
	if len(t.backends) == 0 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := t.report(*pattern, *detail); err != nil {
		log.Fatal("model: ", err)
	}
}

func (t target) report(pattern string, detail bool) error {
	var runs [][]run // by back end, and then by workload
	for _, b := range t.backends {
		recorded, err := t.record(b, pattern)
		if err != nil {
			return fmt.Errorf("%s: %w", b.name, err)
		}
		runs = append(runs, recorded)
	}
	out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	write := t.writeSummary
	if detail {
		write = t.writeDetail
	}
	if err := write(out, runs); err != nil {
		return err
	}
	if last := len(runs) - 1; pattern == "" && t.backends[last].tag != "purego" {
		for _, name := range untraced(runs[last], t.backends[last]) {
			fmt.Fprintln(out, "no workload runs", name)
		}
	}
	return out.Flush()
}

// untraced lists the kernels that are in none of the runs.
func untraced(runs []run, b backend) (names []string) {
	traced := map[string]bool{}
	for _, r := range runs {
		for _, part := range byKernel(r.trace) {
			traced[strings.ToLower(kernelOf(part[0]))] = true
		}
	}
	for _, family := range kernels.Families {
		for _, kernel := range family.Kernels {
			if !traced["asm."+strings.ToLower(kernel.Name)+b.name] {
				names = append(names, kernel.Name)
			}
		}
	}
	return names
}
