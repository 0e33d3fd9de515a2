// Command host loads the plugin that its argument names, and prints its lines.
// It imports none of gaussfill, or the plugin would use the host's copy.
package main

import (
	"fmt"
	"log"
	"os"
	"plugin"
)

func main() {
	loaded, err := plugin.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	lines, err := loaded.Lookup("Lines")
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range lines.(func() []string)() {
		fmt.Println(line)
	}
}
