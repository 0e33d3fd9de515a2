package main

import (
	"encoding"
	"fmt"
	"slices"
	"strings"
)

func joinNames[T fmt.Stringer](items []T) string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = item.String()
	}
	return strings.Join(names, ", ")
}

// appendNamed returns a flag's parser, which adds to list each new item of a comma-separated list of names.
func appendNamed[T comparable, P interface {
	*T
	encoding.TextUnmarshaler
}](list *[]T) func(string) error {
	return func(names string) error {
		for name := range strings.SplitSeq(names, ",") {
			var item T
			if err := P(&item).UnmarshalText([]byte(name)); err != nil {
				return err
			}
			if !slices.Contains(*list, item) {
				*list = append(*list, item)
			}
		}
		return nil
	}
}
