package main

import (
	"fmt"
	"io"
	"path"
	"strings"
)

// writeSummary gives each workload a row: on each processor, cycles per value
// on each back end, and how many times faster the last is than the first.
func (t target) writeSummary(out io.Writer, runs [][]run) error {
	fmt.Fprint(out, "modelled cycles per value")
	for _, processor := range t.processors {
		fmt.Fprint(out, "\t", processor, ":")
		for _, b := range t.backends {
			fmt.Fprint(out, " ", b.name, "\t")
		}
		fmt.Fprint(out, "gain")
	}
	for i, first := range runs[0] {
		fmt.Fprint(out, "\n", first.workload)
		for _, processor := range t.processors {
			var perValue []float64
			for _, ofBackend := range runs {
				e, err := t.estimate(processor, ofBackend[i].trace)
				if err != nil {
					return err
				}
				perValue = append(perValue, e.cycles/float64(ofBackend[i].values))
				fmt.Fprintf(out, "\t%.2f", perValue[len(perValue)-1])
			}
			fmt.Fprintf(out, "\t%.2fx", perValue[0]/perValue[len(perValue)-1])
		}
	}
	_, err := fmt.Fprintln(out)
	return err
}

// writeDetail gives a row to each kernel that has over 1% of a workload's instructions.
func (t target) writeDetail(out io.Writer, runs [][]run) error {
	fmt.Fprintf(out, "modelled per value (busiest unit)\tinstructions\t%s\n", strings.Join(t.processors, "\t"))
	for i := range runs[0] {
		for j, b := range t.backends {
			r := runs[j][i]
			fmt.Fprintf(out, "%s, %s%s\n", r.workload, b.name, strings.Repeat("\t", 1+len(t.processors)))
			for _, part := range byKernel(r.trace) {
				if 100*len(part) <= len(r.trace) {
					continue
				}
				fmt.Fprintf(out, "  %s\t%.2f", kernelOf(part[0]), float64(len(part))/float64(r.values))
				for _, processor := range t.processors {
					e, err := t.estimate(processor, part)
					if err != nil {
						return err
					}
					fmt.Fprintf(out, "\t%.2f (%s %.2f)", e.cycles/float64(r.values), e.busiest, e.busyCycles/float64(r.values))
				}
				fmt.Fprintln(out)
			}
		}
	}
	return nil
}

// kernelOf names the assembly function that an instruction is in. Go's functions
// stay together: cut from its caller, each call would seem to wait for the last.
func kernelOf(in *instruction) string {
	if name, ok := strings.CutSuffix(in.function, ".abi0"); ok && strings.Contains(name, "/asm.") {
		return path.Base(name)
	}
	return "compiled Go"
}

// byKernel sorts a trace into the instructions of each kernel, in order of first call.
func byKernel(trace []*instruction) (parts [][]*instruction) {
	index := map[string]int{}
	for _, in := range trace {
		i, known := index[kernelOf(in)]
		if !known {
			i, index[kernelOf(in)] = len(parts), len(parts)
			parts = append(parts, nil)
		}
		parts[i] = append(parts[i], in)
	}
	return parts
}
