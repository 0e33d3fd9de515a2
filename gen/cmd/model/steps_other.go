//go:build !linux || !amd64

package main

import (
	"errors"
	"os/exec"
)

func traceBySteps(*exec.Cmd, *recorder) error {
	return errors.New("amd64 is traced natively, on Linux")
}
