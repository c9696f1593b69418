package tool

import (
	"path/filepath"

	"golang.org/x/sys/windows/registry"
)

func (p Program) registeredPlaces() (places []string) {
	for _, root := range []registry.Key{registry.CURRENT_USER, registry.LOCAL_MACHINE} {
		key, err := registry.OpenKey(root, p.Key, registry.QUERY_VALUE)
		if err != nil {
			continue
		}
		if folder, _, err := key.GetStringValue(p.Value); err == nil && filepath.IsAbs(folder) {
			places = append(places, filepath.Join(folder, filepath.Base(p.Windows)))
		}
		_ = key.Close()
	}
	return places
}
