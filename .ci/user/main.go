// This is the program of the new module that .ci/install makes.
package main

import (
	"fmt"

	"github.com/gaussfill/gaussfill/engine"
)

func main() {
	z := make([]float64, 1_000_000)
	engine.New(42).Fill(z)
	fmt.Println(z[0])
}
