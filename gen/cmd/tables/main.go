// Command tables writes package purego/table: every file, or those that its
// arguments name. It runs in gen/, by way of go generate.
package main

import (
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/gaussfill/gaussfill/gen/derive"
)

func main() {
	log.SetFlags(0)
	for _, table := range derive.Tables {
		if wanted := os.Args[1:]; len(wanted) > 0 && !slices.Contains(wanted, table.Name) {
			continue
		}
		source, err := table.Source()
		if err == nil {
			err = os.WriteFile(filepath.Join("../purego/table", table.Name+".go"), source, 0o644)
		}
		if err != nil {
			log.Fatalf("tables: %s: %v", table.Name, err)
		}
	}
}
