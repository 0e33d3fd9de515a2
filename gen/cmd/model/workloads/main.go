// Command workloads is what command model traces. It runs each workload whose
// name matches its argument, on the fastest back end, and prints a line for each:
// its name, the back end and the number of values, separated by tabs.
package main

import (
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"

	"github.com/gaussfill/gaussfill/engine"
)

// The tracer follows one thread, and looks for calls of begin and end.
func init() { runtime.LockOSThread() }

//go:noinline
func begin() {}

//go:noinline
func end() {}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: workloads PATTERN")
	}
	wanted := must(regexp.Compile(os.Args[1]))
	for _, w := range workloads() {
		if wanted.MatchString(w.name) {
			run := w.prepare()
			begin()
			values := run()
			end()
			fmt.Printf("%s\t%s\t%d\n", w.name, engine.Backends()[0], values)
		}
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
