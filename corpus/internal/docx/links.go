package docx

import (
	"net/url"
	"path"
	"strings"
)

// readLinks notes which parts the main one refers to: by the name of each link, and by its kind.
func (r *reader) readLinks() {
	folder, file := path.Split(r.main)
	r.linkedByID, r.linkedByKind = map[string]string{}, map[string]string{}
	for _, link := range r.tree(folder + "_rels/" + file + ".rels").all("Relationship") {
		target := r.resolve(folder, link.attribute("Target"))
		r.linkedByID[link.attribute("Id")], r.linkedByKind[path.Base(link.attribute("Type"))] = target, target
	}
}

func (r *reader) resolve(folder, target string) string {
	if target = strings.ReplaceAll(target, `\`, "/"); !path.IsAbs(target) {
		target = path.Join("/", folder, target)
	}
	target = strings.TrimPrefix(target, "/")
	if plain, err := url.PathUnescape(target); err == nil && r.parts[strings.ToLower(target)] == nil {
		return plain
	}
	return target
}

// part returns the part of a kind, such as "numbering". Some generators leave out the link and keep the usual name.
func (r *reader) part(kind string) *element {
	if name, linked := r.linkedByKind[kind]; linked {
		return r.tree(name)
	}
	return r.tree(path.Join(path.Dir(r.main), kind+".xml"))
}
