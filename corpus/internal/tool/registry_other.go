//go:build !windows

package tool

func (Program) registeredPlaces() []string { return nil }
