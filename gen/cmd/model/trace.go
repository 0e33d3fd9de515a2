package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A run is one workload on one back end.
type run struct {
	workload string
	values   int
	trace    []*instruction
}

// A recorder keeps the instructions between each call of main.begin and the next of main.end.
type recorder struct {
	code      map[uint64]*instruction
	recording bool
	traces    [][]*instruction
}

const beginMarker, endMarker = "main.begin", "main.end"

// step notes that the instruction at an address is about to run.
func (r *recorder) step(address uint64) {
	switch in := r.code[address]; {
	case in == nil || !isWork(in.function):
	case in.function == beginMarker && !r.recording:
		r.recording, r.traces = true, append(r.traces, nil)
	case in.function == endMarker:
		r.recording = false
	case r.recording:
		r.traces[len(r.traces)-1] = append(r.traces[len(r.traces)-1], in)
	}
}

// A tracer runs a command, and shows the recorder the steps of its first thread.
type tracer func(cmd *exec.Cmd, r *recorder) error

// record builds the workloads, and traces those that match the pattern.
func (t target) record(b backend, pattern string) ([]run, error) {
	directory, err := os.MkdirTemp("", "model")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(directory)
	executable := filepath.Join(directory, "workloads")
	build := exec.Command("go", "build", "-tags="+b.tag, "-o", executable, "github.com/gaussfill/gaussfill/gen/cmd/model/workloads")
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH="+t.arch, "CGO_ENABLED=0")
	if _, err := output(build); err != nil {
		return nil, err
	}
	var r recorder
	if r.code, err = disassemble(executable); err != nil {
		return nil, err
	}
	var printed bytes.Buffer
	cmd := exec.Command(executable, pattern)
	cmd.Stdout, cmd.Stderr = &printed, os.Stderr
	cmd.Env = append(os.Environ(), "GOGC=off", "GODEBUG=asyncpreemptoff=1,"+b.godebug)
	if err := t.trace(cmd, &r); err != nil {
		return nil, err
	}
	return r.runs(printed.String(), b)
}

// runs pairs the traces with the lines that the workloads printed.
func (r *recorder) runs(printed string, b backend) (runs []run, err error) {
	if printed == "" {
		return nil, errors.New("no workload matches")
	}
	lines := strings.Split(strings.TrimSpace(printed), "\n")
	if len(lines) != len(r.traces) {
		return nil, fmt.Errorf("%d workloads left %d traces", len(lines), len(r.traces))
	}
	for i, line := range lines {
		workload, count, ok := strings.Cut(line, "\t"+b.name+"\t")
		values, err := strconv.Atoi(count)
		if !ok || err != nil {
			return nil, fmt.Errorf("this processor ran another back end: %s", line)
		}
		runs = append(runs, run{workload, values, r.traces[i]})
	}
	return runs, nil
}

// isWork leaves out Go's runtime, which interrupts a slow traced run far more
// often than a real one, but not the routines that copy and clear memory.
func isWork(function string) bool {
	isRuntime := strings.HasPrefix(function, "runtime.") || strings.HasPrefix(function, "internal/") || !strings.Contains(function, ".")
	return !isRuntime || strings.HasPrefix(function, "runtime.mem") || strings.HasPrefix(function, "runtime.duff")
}

// workRanges lists the addresses of work as qemu's -dfilter takes them.
func (r *recorder) workRanges() string {
	var ranges []string
	var start uint64
	addresses := slices.Sorted(maps.Keys(r.code))
	for i, address := range addresses {
		if !isWork(r.code[address].function) {
			continue
		}
		start = cmp.Or(start, address)
		if i+1 == len(addresses) || !isWork(r.code[addresses[i+1]].function) {
			ranges, start = append(ranges, fmt.Sprintf("%#x..%#x", start, address)), 0
		}
	}
	return strings.Join(ranges, ",")
}

// traceUnderQemu reads qemu's log, whose lines are "Trace THREAD: HOST [BASE/ADDRESS/...".
func traceUnderQemu(cmd *exec.Cmd, r *recorder) error {
	log, logWriter, err := os.Pipe()
	if err != nil {
		return err
	}
	defer log.Close()
	qemu := exec.Command("qemu-aarch64", append([]string{"-d", "exec,nochain", "-dfilter", r.workRanges(), "-D", "/dev/fd/3"}, cmd.Args...)...)
	qemu.Stdout, qemu.Stderr, qemu.ExtraFiles = cmd.Stdout, cmd.Stderr, []*os.File{logWriter}
	qemu.Env = append(cmd.Env, "QEMU_SINGLESTEP=1", "QEMU_ONE_INSN_PER_TB=1") // its name before and since qemu 8.1
	err = qemu.Start()
	logWriter.Close()
	if err != nil {
		return err
	}
	for lines := bufio.NewScanner(log); lines.Scan(); {
		if fields := strings.SplitN(lines.Text(), "/", 3); len(fields) == 3 && strings.HasPrefix(fields[0], "Trace 0:") {
			if address, err := strconv.ParseUint(fields[1], 16, 64); err == nil {
				r.step(address)
			}
		}
	}
	return qemu.Wait()
}
