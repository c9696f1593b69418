package check

import (
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func alone(id string, title, doc model.Text, find func(*pass) []Finding) drafting {
	return drafting{Info{ID: id, Title: title, Doc: doc}, find}
}

var draftingChecks = []drafting{
	alone("ladder-gap", say.T("审批权限有空档", "Gap in the ladder"),
		say.T("有的交易不属于任何一级的权限。", "Some deals belong to no tier."), ladderGaps),
	alone("ladder-overlap", say.T("审批权限有重叠", "Overlap in the ladder"),
		say.T("有的关联交易同时属于两级的权限。", "Some related deals belong to two tiers at once."), ladderOverlaps),
	alone("dangling-reference", say.T("引用的条款不存在", "Reference that leads nowhere"),
		say.T("所引的条、款、项在本文件中找不到。", "The article, paragraph or item that is cited does not exist."), danglingReferences),
	alone("wrong-reference", say.T("引用的条款不对", "Reference to the wrong subject"),
		say.T("所引条款的内容与引用处所说的不符。", "What is cited is not about the subject that the words name."), wrongReferences),
	alone("numbering", say.T("编号有误", "Broken numbering"),
		say.T("章、节、条、项的编号跳号、重号或印错。", "A number is skipped, repeated or misprinted."), numbering),
	alone("undefined-boundary", say.T("是否含本数不明", "Undefined boundary word"),
		say.T("标准中的用语未经定义，而各种规则对它的解释不一。", "A word in a threshold is undefined, and the outside definitions do not agree."), undefinedBoundaries),
	alone("no-absolute-value", say.T("净资产未取绝对值", "No absolute value"),
		say.T("关联交易的比例以净资产为基数，但未写明绝对值。", "A related-party ratio to net assets does not say 绝对值."), noAbsoluteValue),
	alone("outdated-term", say.T("用语过时", "Outdated term"),
		say.T("仍称“股东大会”，或仍提到公司自己的监事。", "The text says 股东大会, or speaks of the company's own supervisors."), outdatedTerms),
	alone("name-mismatch", say.T("公司名称不一致", "Company name differs"),
		say.T("正文或落款中的公司名称与标题不同。", "The company's name in the body or the signature is not that in the title."), nameMismatches),
}

var faultMessages = map[segment.FaultKind]model.Text{
	segment.Skipped:    say.T("“%s”之前跳号，按顺序应为 %s。", "Numbers are skipped before “%s”; %s was due."),
	segment.Repeated:   say.T("“%s”重号，按顺序应为 %s。", "“%s” is used twice; %s was due."),
	segment.Misprinted: say.T("“%s”似为误写，按顺序应为 %s。", "“%s” seems misprinted; %s was due."),
}

// maxFaults limits the findings of one kind, so that a text which is no policy does not bury the rest.
const maxFaults = 30

func numbering(p *pass) []Finding {
	var findings []Finding
	faults := p.tree().NumberingFaults()
	for _, fault := range faults[:min(len(faults), maxFaults)] {
		source := p.sourceAt(fault.Node, segment.Span{})
		opening, _, _ := strings.Cut(strings.TrimSpace(fault.Node.FullText()), "\n")
		source.Quote = strings.TrimSpace(fault.Node.Label + " " + opening)
		message := faultMessages[fault.Kind]
		findings = append(findings, Finding{
			Message: say.Both(message.Zh, message.En, fault.Node.Label, labelLike(fault.Node, fault.Expected)), Cites: []model.Source{source},
			Suggestion: say.T("补回缺漏的条款或重新编号，并核对各处引用。", "Restore what is missing or renumber, and then check every reference."),
		})
	}
	return findings
}

// labelLike writes a number as the label of a node of the same kind.
func labelLike(n *segment.Node, number string) string {
	unit, named := map[segment.Kind]string{segment.Chapter: "章", segment.Section: "节", segment.Article: "条", segment.Item: "项"}[n.Kind]
	if value, err := strconv.Atoi(number); err == nil && named {
		return "第" + figure.Chinese(value) + unit
	}
	return number
}

// The days from which terms are out of date.
const (
	meetingRenamed       = "2024-07-01"
	supervisorsAbolished = "2026-01-01"
)

var (
	// othersMeeting is the meeting of a counterparty, which may still go by the old name.
	othersMeeting    = compile(`(另一方|对方|他方|关联(人|方))的?股东大会|原股东大会`)
	ownSupervisors   = compile(`监事会|(^|[,;:]|本公司|(^|[^子股该的])公司|向)的?董事(、|和|及)监事`)
	otherSupervisors = compile(`子公司|参股|被投资|控股股东|交易对方|交易对手|法人|委派|派出|取消监事|不(再)?设|监事会的?职权|监事会?\((如|若)`)
)

func outdatedTerms(p *pass) []Finding {
	var meetings, supervisors []model.Source
	for _, s := range p.sentences() {
		if strings.Contains(s.folded, "股东大会") && strings.Contains(othersMeeting.regexp().ReplaceAllString(s.folded, ""), "股东大会") {
			meetings = append(meetings, s.source())
		}
		if strings.Contains(s.folded, "监事") && ownSupervisors.matches(s.folded) && !otherSupervisors.matches(s.folded) {
			supervisors = append(supervisors, s.source())
		}
	}
	if provision, ok := p.policy.Provision(model.TopicRelatedParties, "own_supervisors"); ok && len(supervisors) == 0 && !strings.Contains(provision.Source.Quote, "如有") {
		supervisors = append(supervisors, provision.Source)
	}
	if p.board() == model.NEEQ {
		supervisors = nil // such a company may keep its supervisors
	}
	return append(
		p.outdated(meetingRenamed, meetings,
			say.T("2024年7月1日起施行的《公司法》已将“股东大会”改称“股东会”。", "The Company Law in force from 2024-07-01 calls the meeting 股东会, not 股东大会."),
			say.T("将“股东大会”改为“股东会”。", "Replace 股东大会 with 股东会.")),
		p.outdated(supervisorsAbolished, supervisors,
			say.T("文中提到公司自己的监事或监事会，而上市公司应在2026年1月1日前改由审计委员会行使其职权（期限据二手资料）。",
				"The text speaks of the company's own supervisors, whose powers listed companies had to pass to the audit committee by 2026-01-01 (a secondary source gives the date)."),
			say.T("删去公司自己的监事、监事会；控制方和交易对方的监事应予保留。", "Remove the company's own 监事 and 监事会; keep those of a controller or a counterparty."))...)
}

func (p *pass) board() model.Board {
	if p.book != nil && p.book.Policy.Board != "" {
		return p.book.Policy.Board
	}
	return p.policy.Board
}

func (p *pass) outdated(since string, uses []model.Source, message, suggestion model.Text) []Finding {
	if len(uses) == 0 || p.day.Format("2006-01-02") < since {
		return nil
	}
	f := Finding{Message: message, Suggestion: suggestion, Cites: firstOfEachArticle(uses)}
	if date := p.policy.Date; date != "" && date < since[:len("2006-01")] {
		f.Notes = append(f.Notes, say.Both("制度的日期（%s）在此之前，当时并无不当。", "The policy (%s) is older than that, and was proper at the time.", date))
	}
	return []Finding{f}
}

func firstOfEachArticle(sources []model.Source) []model.Source {
	seen := map[string]bool{}
	return where(sources, func(s model.Source) bool {
		first := !seen[s.Article]
		seen[s.Article] = true
		return first
	})
}

var (
	// ownName finds a name that the text itself says is the company's: before its short name, in its charter's title, or as registered.
	ownName = compile(`([^,;:。、"《》]{2,60}?(?:有限公司|有限责任公司))(?:\((?:以下|下)[^()"]{0,3}"?(?:本|上市|股份)?公司["),或]|(?:公司)?章程》)` +
		`|公司(?:的)?(?:注册|中文)名称(?:为|:)+(?:中文(?:全称|名称):)?([^,;:。、"《》]{2,60}?有限公司)`)
	// kindOfCompany says what the company is, and is no name: 依法成立的股份有限公司.
	kindOfCompany = compile(`(的|一家|设立|成立|为|系|本)(外商投资|中外合资)?(股份)?有限(责任)?公司$`)
	// nameLeadIn is what a sentence says before it comes to the name.
	nameLeadIn = compile(`^.*(?:为了?|规范|保证|加强|完善|维护|保障|确保|促进|明确|适应|提高|控制|根据|依据|按照|结合|适用于|建立|健全|保护|强化)`)
	signature  = compile(`^([^,;:。、"《》]{2,40}(?:有限公司|有限责任公司))(?:董事会)?[\d〇零一二三四五六七八九十年月日 ]*$`)
)

func nameMismatches(p *pass) []Finding {
	company := fold.String(p.policy.Company)
	if company == "" {
		return nil
	}
	var findings []Finding
	differs := func(name string, source model.Source) {
		if !strings.HasSuffix(name, company) && len(findings) < maxFaults {
			findings = append(findings, Finding{
				Message:    say.Both("此处写作“%s”，标题中为“%s”。", "The name here is “%s”, and in the title it is “%s”.", name, p.policy.Company),
				Suggestion: say.T("核对公司的登记名称，全文统一。", "Check the registered name, and use it throughout."), Cites: []model.Source{source},
			})
		}
	}
	for _, s := range p.sentences() {
		if !chars.ContainsAny(s.folded, "有限公司", "有限责任公司") {
			continue
		}
		for _, match := range ownName.regexp().FindAllStringSubmatch(s.folded, -1) {
			if name := match[1] + match[2]; !strings.HasSuffix(name, company) && !kindOfCompany.matches(name) {
				differs(nameLeadIn.regexp().ReplaceAllString(name, ""), s.source())
			}
		}
	}
	for _, line := range p.closingLines() {
		if match := signature.regexp().FindStringSubmatch(fold.String(line)); match != nil && !strings.HasSuffix(company, match[1]) {
			differs(match[1], model.Source{Label: "落款", Quote: strings.TrimSpace(line)})
		}
	}
	return findings
}

// closingLines returns the last lines of a whole text, where it is signed.
func (p *pass) closingLines() []string {
	if !p.tree().Whole() {
		return nil
	}
	body := p.tree().Source.Body
	lines := strings.FieldsFunc(body[max(0, len(body)-600):], func(r rune) bool { return r == '\n' })
	return lines[min(len(lines), max(1, len(lines)-3)):]
}
