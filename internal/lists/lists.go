// Package lists holds the small operations on slices that package slices lacks. None changes its input.
package lists

import "slices"

// Union appends the items that a list does not yet hold.
func Union[T comparable](list []T, more ...T) []T {
	list = slices.Clip(list)
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// Every reports whether a test holds for all the items.
func Every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// Where returns the wanted items in a new list, or nil if there are none.
func Where[T any](items []T, wanted func(T) bool) (found []T) {
	for _, item := range items {
		if wanted(item) {
			found = append(found, item)
		}
	}
	return found
}
