package ledgerfile

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Mapping is what the user says of a ledger that its own words leave open. It can be kept for the next file.
type Mapping struct {
	// Unit is that of amounts for which the file states none. With 人民币 in it, it also says that they are yuan.
	Unit string `yaml:"unit,omitempty"`
	// Party is the type of party in rows that give none.
	Party string `yaml:"party,omitempty"`
	// PeriodEnd dates a deal that has only a month or a quarter on its last day.
	PeriodEnd bool `yaml:"period_end,omitempty"`
	// Columns holds roles by header, by letter, or by SHEET!LETTER.
	Columns map[string]string `yaml:"columns,omitempty"`
	// Words holds what a cell's whole text means. A name that means itself is no other party's.
	Words map[string]string `yaml:"words,omitempty"`
	// Sheets, unless empty, lists the only sheets whose deals count. SkipSheets lists those that are not read at all.
	Sheets     []string `yaml:"sheets,omitempty"`
	SkipSheets []string `yaml:"skip_sheets,omitempty"`
}

// Answers are a mapping's parts as flags and forms give them. Columns and Words hold pairs such as 价款=交易金额.
type Answers struct {
	Unit, Party                        string
	PeriodEnd                          bool
	Columns, Words, Sheets, SkipSheets []string
}

// With gives the mapping with answers laid over it.
func (m Mapping) With(a Answers) (Mapping, error) {
	m.Unit, m.Party, m.PeriodEnd = cmp.Or(a.Unit, m.Unit), cmp.Or(a.Party, m.Party), m.PeriodEnd || a.PeriodEnd
	if len(a.Sheets) > 0 {
		m.Sheets = a.Sheets
	}
	m.SkipSheets = slices.Compact(slices.Sorted(slices.Values(slices.Concat(m.SkipSheets, a.SkipSheets))))
	var err error
	if m.Columns, err = withPairs(m.Columns, a.Columns, "价款=交易金额"); err != nil {
		return m, err
	}
	if m.Words, err = withPairs(m.Words, a.Words, "经营例会=管理层"); err != nil {
		return m, err
	}
	return m, m.validate()
}

func withPairs(known map[string]string, pairs []string, example string) (map[string]string, error) {
	all := map[string]string{}
	maps.Copy(all, known)
	for _, pair := range pairs {
		at := strings.LastIndexAny(pair, "=＝")
		if at < 0 {
			return nil, say.Err("%q 缺少等号，请写成 %s", "%q has no equals sign; write it as %s", pair, example)
		}
		key := strings.TrimSpace(pair[:at])
		maps.DeleteFunc(all, func(other, _ string) bool { return fold.Lower(other) == fold.Lower(key) })
		all[key] = strings.TrimSpace(strings.TrimLeft(pair[at:], "=＝"))
	}
	return all, nil
}

func (m *Mapping) validate() error {
	if u := unitIn(m.Unit, true); m.Unit != "" && (!u.stated || u.torn || u.foreign != "") {
		return say.Err("不认识金额单位 %q；请填 元、千元、万元、百万元 或 亿元",
			"%q is no unit; write 元, 千元, 万元, 百万元 or 亿元", m.Unit)
	}
	if m.Party != "" && partyIn(m.Party) == "" {
		return say.Err("不认识关联方类型 %q；请填 法人、自然人 或 非关联方",
			"%q is no type of party; write legal, natural or unrelated", m.Party)
	}
	for _, key := range slices.Sorted(maps.Keys(m.Columns)) {
		if key == "" || roleNamed(m.Columns[key]) == "" {
			var usual []say.Text
			for _, r := range roles()[:usualRoles] {
				usual = append(usual, r.label)
			}
			return say.Err("%s=%s：等号前应是表头或列号，等号后应是 %v 等",
				"%s=%s: a header or a letter goes first, and then a role such as %v",
				key, m.Columns[key], listOf(usual))
		}
	}
	for _, word := range slices.Sorted(maps.Keys(m.Words)) {
		if word == "" || m.Words[word] == "" {
			return say.Err("%s=%s：等号两边都不能为空", "%s=%s: neither side may be empty", word, m.Words[word])
		}
	}
	return nil
}

// usualRoles is how many of the roles most ledgers need.
const usualRoles = 9

func roleNamed(name string) string {
	name = fold.Lower(name)
	for _, r := range roles() {
		if name == r.code || name == fold.Lower(r.label.Zh) {
			return r.code
		}
	}
	return map[string]string{"日期": colDate, "启用日期": colDate, "金额": colAmount, "预计金额": colAmount}[name]
}

// guide is a mapping in use. It notes which of its entries the file has.
type guide struct {
	Mapping
	// columns and words hold the keys of the mapping's own maps by their folded forms.
	columns, words map[string]string
	met            map[string]bool
	given          unit
	yuan           bool
}

func newGuide(m Mapping) *guide {
	g := &guide{Mapping: m, columns: map[string]string{}, words: map[string]string{}, met: map[string]bool{}}
	for _, key := range slices.Sorted(maps.Keys(m.Columns)) {
		g.columns[fold.Lower(key)] = key
	}
	for _, word := range slices.Sorted(maps.Keys(m.Words)) {
		g.words[fold.Lower(word)] = word
	}
	if m.Unit != "" {
		g.given, g.yuan = unitIn(m.Unit, true), saysYuan(m.Unit)
		g.given.where = say.T("指定", "what was given")
	}
	return g
}

func saysYuan(unit string) bool {
	unit = fold.Lower(unit)
	return strings.Contains(unit, "人民币") || strings.Contains(unit, "rmb") || strings.Contains(unit, "cny")
}

func (g *guide) unit() unit { return g.given }

// inYuan reports that the user vouches for the currency.
func (g *guide) inYuan() bool { return g.yuan }

func (g *guide) meant(text string) (string, bool) {
	if len(g.words) == 0 {
		return "", false
	}
	word, said := g.words[fold.Lower(text)]
	g.met[word] = true
	return g.Words[word], said
}

func (g *guide) meantOrSame(text string) string {
	meant, _ := g.meant(text)
	return cmp.Or(meant, text)
}

func (g *guide) apply(c *column, key string) bool {
	key, said := g.columns[fold.Lower(key)]
	if said {
		g.met[key], c.role, c.rank, c.chosen, c.key = true, roleNamed(g.Columns[key]), -1, true, key
	}
	return said
}

// applyByHeader tries the whole header, its lowest row, and the header less its unit.
func (g *guide) applyByHeader(c *column, lowest string) {
	if len(g.columns) == 0 || g.apply(c, c.header) || g.apply(c, lowest) || g.apply(c, keyOf(c.header)) {
		return
	}
	if c.side != "" && c.rank < rankOriginal {
		g.apply(c, c.side)
	}
}

var columnLetters = pattern(`^(?:(.+)!)?([a-z]{1,2})$`)

// lettered lists the places that the mapping names by letter on a sheet, with their keys.
func (g *guide) lettered(sheet string) map[int]string {
	places := map[int]string{}
	for _, key := range slices.Sorted(maps.Keys(g.columns)) {
		found := columnLetters().FindStringSubmatch(key)
		if found == nil || found[1] != "" && found[1] != fold.Lower(sheet) {
			continue
		}
		place := -1
		for _, letter := range found[2] {
			place = (place+1)*26 + int(letter-'a')
		}
		if found[1] != "" || places[place] == "" {
			places[place] = key
		}
	}
	return places
}

func (g *guide) hasLetters(sheet string) bool { return len(g.lettered(sheet)) > 0 }

// applyByLetter leaves the tables of estimates, figures and parties alone, unless the letter comes with its sheet.
func (g *guide) applyByLetter(h *header, sheet string, mayBeDeals bool) {
	for place, key := range g.lettered(sheet) {
		isHeader := slices.ContainsFunc(h.columns, func(c *column) bool { return fold.Lower(c.header) == key })
		if isHeader || !mayBeDeals && !strings.Contains(key, "!") {
			continue
		}
		i, found := slices.BinarySearchFunc(h.columns, place, func(c *column, place int) int { return c.place - place })
		if !found {
			h.columns = slices.Insert(h.columns, i, &column{place: place})
		}
		g.apply(h.columns[i], key)
	}
}

// keyFor gives the key by which a mapping names a column: its header where no other has the same, as that holds
// when columns move.
func (b *block) keyFor(c *column) string {
	twin := slices.ContainsFunc(b.columns, func(o *column) bool {
		return o != c && fold.Lower(o.header) == fold.Lower(c.header)
	})
	switch {
	case c.key != "":
		return c.key
	case c.header != "" && !twin:
		return strings.Join(strings.Fields(c.header), "")
	case b.sheet.manySheets:
		return b.sheet.Name + "!" + grid.Letters(c.place)
	}
	return grid.Letters(c.place)
}

func hasSheet(names []string, name string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return fold.Lower(other) == fold.Lower(name) })
}

func (g *guide) reads(sheet string) bool      { return !hasSheet(g.SkipSheets, sheet) }
func (g *guide) namesSheet(sheet string) bool { return hasSheet(g.Sheets, sheet) }
func (g *guide) takesDeals(sheet string) bool { return len(g.Sheets) == 0 || g.namesSheet(sheet) }

// unused lists the columns and words that the file does not have, as a slip of the pen would otherwise go unseen.
func (g *guide) unused() (keys []say.Text) {
	for _, key := range slices.Concat(slices.Sorted(maps.Keys(g.Columns)), slices.Sorted(maps.Keys(g.Words))) {
		if !g.met[key] {
			keys = append(keys, same(key))
		}
	}
	return keys
}

// isTerm reports that a meaning is a kind, a type of party or an approver, and so no party's name.
func isTerm(meaning string) bool {
	return choiceIn(model.FactKind.Field(), meaning) != "" || choiceIn(model.FactParty.Field(), meaning) != "" ||
		slices.ContainsFunc(approvers, func(a approver) bool { return isOneOf(meaning, a.label.Zh, a.label.En) })
}
