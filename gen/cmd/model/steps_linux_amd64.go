package main

import (
	"errors"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"syscall"
)

// traceBySteps runs the command natively, because qemu has no AVX-512. Single
// steps are slow, so between workloads it runs freely, up to a breakpoint.
func traceBySteps(cmd *exec.Cmd, r *recorder) error {
	runtime.LockOSThread() // only the thread that started a process may trace it
	defer runtime.UnlockOSThread()
	cmd.SysProcAttr = &syscall.SysProcAttr{Ptrace: true}
	if err := cmd.Start(); err != nil {
		return err
	}
	p := tracee(cmd.Process.Pid)
	err := p.wait()
	for err == nil {
		err = p.runTo(r.addressOf(beginMarker))
		for err == nil {
			var registers syscall.PtraceRegs
			if err = syscall.PtraceGetRegs(int(p), &registers); err != nil {
				break
			}
			if r.step(registers.PC()); !r.recording {
				break
			}
			err = p.resume(syscall.PtraceSingleStep)
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	} else {
		_ = cmd.Process.Kill()
	}
	_ = cmd.Wait() // finds the process gone, but waits for its output
	return err
}

// addressOf returns that of a function's first instruction.
func (r *recorder) addressOf(function string) uintptr {
	first := ^uintptr(0)
	for address, in := range r.code {
		if in.function == function {
			first = min(first, uintptr(address))
		}
	}
	return first
}

// A tracee is the id of a traced process.
type tracee int

// wait returns nil when the process has trapped, and io.EOF when it has ended well.
func (p tracee) wait() error {
	var status syscall.WaitStatus
	switch _, err := syscall.Wait4(int(p), &status, 0, nil); {
	case err != nil:
		return err
	case status.Exited() && status.ExitStatus() == 0:
		return io.EOF
	case status.StopSignal() != syscall.SIGTRAP:
		return fmt.Errorf("the workloads stopped with status %#x", status)
	}
	return nil
}

func (p tracee) resume(how func(pid int) error) error {
	if err := how(int(p)); err != nil {
		return err
	}
	return p.wait()
}

// runTo stops the process just before the instruction at an address.
func (p tracee) runTo(address uintptr) error {
	original, breakpoint := []byte{0}, []byte{0xcc}
	_, peekErr := syscall.PtracePeekText(int(p), address, original)
	_, pokeErr := syscall.PtracePokeText(int(p), address, breakpoint)
	if err := errors.Join(peekErr, pokeErr); err != nil {
		return err
	}
	if err := p.resume(func(pid int) error { return syscall.PtraceCont(pid, 0) }); err != nil {
		return err
	}
	var registers syscall.PtraceRegs
	readErr := syscall.PtraceGetRegs(int(p), &registers)
	registers.SetPC(uint64(address))
	_, pokeErr = syscall.PtracePokeText(int(p), address, original)
	return errors.Join(readErr, pokeErr, syscall.PtraceSetRegs(int(p), &registers))
}
