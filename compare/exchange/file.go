package exchange

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

const (
	formatVersion = 1
	// MaxSize is the size in bytes of the largest rulebook file that is read.
	MaxSize = 1 << 20
)

var (
	versionLine = regexp.MustCompile(`(?m)^(?:\x{FEFF})?rulebook_format:[ \t]*(\d*)`)
	datePattern = regexp.MustCompile(`^(\d{4}-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?$`)
)

// IsRulebook reports whether data declares itself a rulebook file.
func IsRulebook(data []byte) bool { return versionLine.Match(data) }

// file is the stored form of a rulebook.
type file struct {
	Format       int         `yaml:"rulebook_format"`
	Board        model.Board `yaml:"board"`
	Title        string      `yaml:"title"`
	Editions     []Edition   `yaml:"editions"`
	Terms        yaml.Node   `yaml:"terms"`
	RelatedParty []stored    `yaml:"related_party"`
	Guarantee    []stored    `yaml:"guarantee"`
	Assistance   []stored    `yaml:"financial_assistance"`
	Major        []stored    `yaml:"major_transaction"`
}

// stored is a clause as it is written. Its votes, aggregation and routine have the keys of a stored model.
type stored struct {
	Article      string                   `yaml:"article"`
	Label        string                   `yaml:"label"`
	From         string                   `yaml:"from"`
	FromVerified bool                     `yaml:"from_verified"`
	Before       string                   `yaml:"before"`
	Sourcing     map[string]Sourcing      `yaml:"sourcing"`
	Says         string                   `yaml:"says"`
	When         string                   `yaml:"when"`
	Then         []string                 `yaml:"then"`
	Remark       model.RemarkKind         `yaml:"remark"`
	Votes        []map[string]any         `yaml:"votes"`
	Aggregation  map[string]any           `yaml:"aggregation"`
	Routine      map[string]any           `yaml:"routine"`
	Provisions   map[model.Topic][]string `yaml:"provisions"`
}

// entry is a clause with its share of the model, as yet without sources.
type entry struct {
	stored
	part model.Policy
}

func parse(data []byte) (*history, error) {
	f, err := decode(data)
	if err != nil {
		return nil, err
	}
	h := &history{board: f.Board, title: f.Title, editions: f.Editions}
	if err := h.checkHead(); err != nil {
		return nil, err
	}
	terms, err := parseTerms(&f.Terms)
	if err != nil {
		return nil, err
	}
	for i, clauses := range [][]stored{f.RelatedParty, f.Guarantee, f.Assistance, f.Major} {
		matter := model.Matters()[i]
		for n, clause := range clauses {
			e := entry{stored: clause}
			if err := e.read(matter, terms); err != nil {
				return nil, say.Err("%s 的第 %d 项（%s）：%v", "%s, entry %d (%s): %v", string(matter), n+1, cmp.Or(e.Article, e.Label), err)
			}
			h.entries = append(h.entries, e)
			h.changes = append(h.changes, e.From, e.Before)
		}
	}
	if len(h.entries) == 0 {
		return nil, say.Err("规则文件中没有任何条款", "the rulebook has no clauses")
	}
	slices.Sort(h.changes)
	return h, nil
}

func decode(data []byte) (*file, error) {
	if len(data) > MaxSize {
		return nil, say.Err("规则文件超过 %d MB 的上限", "the rulebook is over the limit of %d MB", MaxSize>>20)
	}
	declared := versionLine.FindSubmatch(data)
	if declared == nil {
		return nil, say.Err("不是规则文件：缺少 rulebook_format", "not a rulebook: it has no rulebook_format")
	}
	if version := string(declared[1]); version != strconv.Itoa(formatVersion) {
		return nil, say.Err("规则文件的格式版本为 %q，本程序只支持 %d", "the rulebook has format %q and this release reads %d", version, formatVersion)
	}
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	decoder.KnownFields(true)
	var f file
	if err := decoder.Decode(&f); err != nil {
		return nil, say.Err("不是有效的规则文件：%v", "not a valid rulebook: %v", err)
	}
	return &f, nil
}

func (h *history) checkHead() error {
	if err := (&model.Policy{Board: h.board}).Validate(); err != nil {
		return err
	}
	if len(h.editions) == 0 {
		return say.Err("规则文件至少要在 editions 中列出一个版本", "a rulebook lists at least one edition under editions")
	}
	for i := range h.editions {
		edition := &h.editions[i]
		edition.Sourcing = cmp.Or(edition.Sourcing, Supplied)
		if err := cmp.Or(checkDate(edition.From), checkSourcing(edition.Sourcing)); err != nil {
			return say.Err("版本 %s：%v", "edition %s: %v", edition.Name, err)
		}
		if i > 0 && edition.From <= h.editions[i-1].From {
			return say.Err("版本 %s：各版本须按施行日期先后排列", "edition %s: editions are listed in the order of their dates", edition.Name)
		}
		h.changes = append(h.changes, edition.From)
	}
	return nil
}

func checkDate(date string) error {
	if !datePattern.MatchString(date) {
		return say.Err("日期 %q 应写作 2026-04-24 或 2026-04", "the date %q must be like 2026-04-24 or 2026-04", date)
	}
	return nil
}

func checkSourcing(s Sourcing) error {
	if _, known := sourcingLabels[s]; !known {
		return say.Err("未知的 sourcing %q", "unknown sourcing %q", string(s))
	}
	return nil
}

// parseTerms reads the named conditions in order, so that each may use those above it.
func parseTerms(node *yaml.Node) (map[string]model.Cond, error) {
	terms := map[string]model.Cond{}
	if !node.IsZero() && node.Kind != yaml.MappingNode {
		return nil, say.Err("terms 应为“名称: 条件”的列表", "terms must map names to conditions")
	}
	for pair := range slices.Chunk(node.Content, 2) {
		cond, err := parseCondition(pair[1].Value, terms)
		if err != nil {
			return nil, say.Err("第 %d 行 %s：%v", "line %d, %s: %v", pair[0].Line, pair[0].Value, err)
		}
		terms[pair[0].Value] = cond
	}
	return terms, nil
}

func (e *entry) read(matter model.Matter, terms map[string]model.Cond) error {
	err := cmp.Or(checkDate(e.From), checkDate(e.Before), e.readRules(matter, terms),
		convert(e.Votes, &e.part.Votes), convert(e.Aggregation, &e.part.Aggregation), convert(e.Routine, &e.part.Routine))
	for _, edition := range slices.Sorted(maps.Keys(e.Sourcing)) {
		err = cmp.Or(err, checkSourcing(e.Sourcing[edition]))
	}
	if err != nil {
		return err
	}
	for i := range e.part.Votes {
		e.part.Votes[i].Matter = matter
	}
	for _, topic := range slices.Sorted(maps.Keys(e.Provisions)) {
		for _, item := range e.Provisions[topic] {
			category, value, _ := strings.Cut(item, "=")
			if !slices.ContainsFunc(topic.Categories(), func(c model.Category) bool { return c.Name == category }) {
				return say.Err("%s 下没有类别 %q", "%s has no category %q", string(topic), category)
			}
			e.part.Provisions = append(e.part.Provisions, model.Provision{Topic: topic, Category: category, Value: value})
		}
	}
	return e.part.Validate()
}

func (e *entry) readRules(matter model.Matter, terms map[string]model.Cond) error {
	var outcomes []model.Outcome
	for _, word := range e.Then {
		outcomes = append(outcomes, parseOutcome(word))
	}
	switch {
	case len(outcomes) == 1 && outcomes[0].Effect == model.Move:
		outcomes[0].Remark = e.Remark
	case e.Remark != "":
		outcomes = append(outcomes, model.Outcome{Effect: model.Remark, Remark: e.Remark})
	}
	if (len(outcomes) == 0) != (e.When == "") {
		return say.Err("when 须与 then 或 remark 同时给出", "when goes together with then or remark")
	}
	if e.When == "" {
		return nil
	}
	when, err := parseCondition(e.When, terms)
	for i, outcome := range outcomes {
		e.part.Rules = append(e.part.Rules, model.Rule{ID: strconv.Itoa(i + 1), Matter: matter, When: when, Then: outcome})
	}
	return err
}

// parseOutcome reads an approver, a duty, "no DUTY" or "FROM -> TO". The model refuses any other word.
func parseOutcome(word string) model.Outcome {
	if from, to, ok := strings.Cut(word, "->"); ok {
		return model.Outcome{Effect: model.Move, From: model.Approver(strings.TrimSpace(from)), Approver: model.Approver(strings.TrimSpace(to))}
	}
	if duty, ok := strings.CutPrefix(word, "no "); ok {
		return model.Outcome{Effect: model.Waive, Duty: model.Duty(duty)}
	}
	if slices.Contains(model.Duties(), model.Duty(word)) {
		return model.Outcome{Effect: model.Require, Duty: model.Duty(word)}
	}
	return model.Outcome{Effect: model.Approve, Approver: model.Approver(word)}
}

// convert fills a part of the model through its JSON form.
func convert[T []map[string]any | map[string]any](from T, to any) error {
	if len(from) == 0 {
		return nil
	}
	data, err := json.Marshal(from)
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode(to)
}

func (e *entry) addTo(book *Rulebook) {
	clause := Clause{
		Article: e.Article, Label: cmp.Or(e.Label, "第"+e.Article+"条"), Wording: e.Says,
		From: e.From, Before: e.Before, FromVerified: e.FromVerified,
		Sourcing: cmp.Or(e.Sourcing[book.Edition.Name], book.Edition.Sourcing),
	}
	source := model.Source{Article: clause.Article, Label: clause.Label, Quote: clause.Wording}
	if clause.Sourcing.Unverified() {
		source.Label += "（未经核实）" // so that every decision which cites it says so
	}
	book.clauses[source] = clause

	p := book.Policy
	for _, rule := range e.part.Rules {
		rule.ID, rule.Source = cmp.Or(e.Article, "rule")+"-"+strconv.Itoa(len(p.Rules)+1), source
		p.Rules = append(p.Rules, rule)
	}
	for _, vote := range e.part.Votes {
		vote.Source = source
		p.Votes = append(p.Votes, vote)
	}
	for _, provision := range e.part.Provisions {
		provision.Source = source
		p.Provisions = append(p.Provisions, provision)
	}
	if e.part.Aggregation != nil {
		p.Aggregation = new(*e.part.Aggregation)
		p.Aggregation.Sources = []model.Source{source}
	}
	if e.part.Routine != nil {
		p.Routine = new(*e.part.Routine)
		p.Routine.Sources = []model.Source{source}
	}
}
