// This plugin computes the frozen values in code that was linked dynamically. ../host runs it.
package main

import (
	"github.com/gaussfill/gaussfill/engine"
	"github.com/gaussfill/gaussfill/engine/internal/frozen"
)

// Lines returns the lines of values.txt, once for each back end.
func Lines() (lines []string) {
	for _, backend := range engine.Backends() {
		for _, entry := range frozen.Values(backend) {
			lines = append(lines, entry.Name+": "+entry.Value())
		}
	}
	return lines
}
