package survey

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

var places = strings.Fields(`北京 上海 天津 重庆 河北 山西 辽宁 吉林 黑龙江 江苏 浙江 安徽 福建 江西 山东 河南 湖北 湖南 广东 海南 四川 贵州 云南
	陕西 甘肃 青海 内蒙古 广西 西藏 宁夏 新疆 深圳 广州 杭州 苏州 南京 宁波 无锡 成都 武汉 厦门 青岛 西安 合肥 长沙 珠海 常州 大连`)

// shortName drops the legal form, and the place where four characters or more are left without it.
func shortName(p *Policy) string {
	if p.Company == "" {
		switch {
		case isRulebook(p.File):
			return p.Board.Label(say.Zh) + "规则"
		case p.File == "":
			return cmp.Or(p.Title, "?")
		}
		return stem(p.File)
	}
	name := p.Company
	shorten := func(shorter string, least int) {
		if utf8.RuneCountInString(shorter) >= least {
			name = shorter
		}
	}
	for _, suffix := range []string{"股份有限公司", "有限责任公司", "有限公司", "（集团）", "(集团)", "集团"} {
		shorten(strings.TrimSuffix(name, suffix), 3)
	}
	if i := slices.IndexFunc(places, func(place string) bool { return strings.HasPrefix(name, place) }); i >= 0 {
		shorten(strings.TrimPrefix(strings.TrimPrefix(name[len(places[i]):], "省"), "市"), 4)
	}
	return name
}

func isRulebook(file string) bool { return strings.HasPrefix(file, "exchange:") }

func stem(file string) string {
	base := path.Base(filepath.ToSlash(file))
	return cmp.Or(strings.TrimSuffix(base, path.Ext(base)), base)
}

// name gives each policy a short name, and adds to those that share one the first thing that tells them apart.
func name(policies []Policy) {
	namesakes := map[string][]*Policy{}
	for i := range policies {
		policies[i].Name = shortName(&policies[i])
		namesakes[policies[i].Name] = append(namesakes[policies[i].Name], &policies[i])
	}
	marks := []func(*Policy) string{
		func(p *Policy) string { return strings.TrimSpace(strings.TrimPrefix(p.Title, p.Company)) },
		func(p *Policy) string { return p.Date },
		func(p *Policy) string { return path.Base(filepath.ToSlash(p.File)) },
		func(p *Policy) string { return p.File },
	}
	for _, same := range namesakes {
		if len(same) == 1 {
			continue
		}
		telling := slices.IndexFunc(marks, func(mark func(*Policy) string) bool { return allDiffer(same, mark) })
		for n, p := range same {
			if telling < 0 {
				p.Name += fmt.Sprintf("（%d）", n+1)
			} else {
				p.Name += "（" + marks[telling](p) + "）"
			}
		}
	}
}

func allDiffer(policies []*Policy, mark func(*Policy) string) bool {
	seen := map[string]bool{"": true}
	for _, p := range policies {
		if seen[mark(p)] {
			return false
		}
		seen[mark(p)] = true
	}
	return true
}

// fit is how well a policy answers to the focus.
type fit int

const (
	noFit fit = iota
	partFit
	nameFit
	fileFit
)

func fitOf(p *model.Policy, focus string) fit {
	switch {
	case focus == "":
		return noFit
	case p.File != "" && filepath.Clean(p.File) == filepath.Clean(focus):
		return fileFit
	case focus == p.Company || focus == stem(p.File) || focus == filepath.Base(p.File) || focus == shortName(&Policy{Company: p.Company}):
		return nameFit
	case strings.Contains(p.Company, focus) || strings.Contains(stem(p.File), focus):
		return partFit
	}
	return noFit
}

func findFocus(entries []*Entry, focus string) (*int, error) {
	if focus == "" {
		return nil, nil
	}
	var found []int
	best := partFit
	for i, e := range entries {
		if e.fit > best {
			best, found = e.fit, nil
		}
		if e.fit == best {
			found = append(found, i)
		}
	}
	switch {
	case len(found) == 0:
		return nil, say.Err("没有哪家公司或哪个文件的名称含有“%s”", "no company or file is named like %q", focus)
	case len(found) > 1 && best != fileFit:
		first, second := entries[found[0]].about, entries[found[1]].about
		return nil, say.Err("“%s”对应 %d 份制度（如 %s、%s），请写出完整的公司名或文件名", "%q fits %d policies, such as %s and %s; give the whole name or the file",
			focus, len(found), cmp.Or(first.File, first.Company), cmp.Or(second.File, second.Company))
	case len(entries[found[0]].parts) == 0:
		return nil, say.Err("%s：其中没有审批规则，无法与其他公司比较", "%s: holds no approval rules, so it cannot be placed among the others", entries[found[0]].about.File)
	}
	return &found[0], nil
}
