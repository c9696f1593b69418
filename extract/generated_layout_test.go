package extract_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// clause is what a text says of one tier.
type clause struct {
	organ
	// cases name its deals. Each takes whether it may end in 的 and not in a noun.
	cases []func(open bool) string
	// byReference: it has no figures, and must follow the tier that it speaks of.
	byReference bool
}

func fixed(text string) []func(bool) string {
	return []func(bool) string{func(bool) string { return text }}
}

func (c clause) worded(open bool) (cases []string) {
	for _, word := range c.cases {
		cases = append(cases, word(open))
	}
	return cases
}

// byParty words a test for each party, or once for both where the floors are the same.
func (w *writer) byParty(test func(party string) string, tiers ...tier) (cases []func(bool) string) {
	if !slices.ContainsFunc(tiers, func(t tier) bool { return !reflect.DeepEqual(t.floors[model.Natural], t.floors[model.Legal]) }) {
		return append(cases, func(open bool) string { return w.deals("", test(model.Legal), open) })
	}
	for _, party := range pick(w.dice, "party order", w.parties, []string{model.Legal, model.Natural}) {
		cases = append(cases, func(open bool) string { return w.deals(party, test(party), open) })
	}
	return cases
}

func (w *writer) ceiling(i int) clause {
	next := w.tiers[i+1]
	return clause{organ: w.tiers[i].organ, cases: w.byParty(func(party string) string { return w.side(next.floors[party][0], false) }, next)}
}

func (w *writer) reaching(i int, cap string) clause {
	t := w.tiers[i]
	return clause{organ: t.organ, cases: w.byParty(func(party string) string { return w.side(t.floors[party][0], true) + cap }, t)}
}

func (w *writer) middle(i int) clause {
	t, next := w.tiers[i], w.tiers[i+1]
	switch w.roll("middle tier", 4) {
	case 1:
		return clause{organ: t.organ, cases: w.byParty(func(party string) string { return w.band(t.floors[party][0], next.floors[party][0]) }, t, next)}
	case 2:
		return w.reaching(i, fmt.Sprintf(pick(w.dice, "cap", "，但尚未达到%s审议标准", "，且不属于%s审批范围"), next.name))
	}
	return w.reaching(i, "")
}

// remainder words the lowest tier by the tiers above it. noun names the deals.
func (w *writer) remainder(noun string) clause {
	var above []string
	for _, t := range w.tiers[1:] {
		above = append(above, t.name)
	}
	return clause{organ: w.tiers[0].organ, byReference: true, cases: fixed(pick(w.dice, "remainder",
		"未达到"+above[0]+"审议标准的"+noun, "其他"+noun, "未达到上述标准的"+noun, "除应由"+strings.Join(above, "、")+"审批的以外的"+noun,
		"低于前述标准的"+noun, "上述情形以外的其余"+noun))}
}

// relatedClauses words the tiers in the order in which they will stand.
func (w *writer) relatedClauses() (clauses []clause) {
	top := len(w.tiers) - 1
	for i := 1; i < top; i++ {
		clauses = append(clauses, w.middle(i))
	}
	clauses = append(clauses, w.reaching(top, ""))
	descending := w.oneIn("descending", 2)
	if descending {
		slices.Reverse(clauses)
	}
	if w.tiers[0].organ == nobody {
		return clauses
	}
	switch style := w.roll("lowest tier", 6); {
	case style == 1 || style == 2:
		return append(clauses, w.remainder("关联交易"))
	case descending:
		return append(clauses, w.ceiling(0))
	case style == 3:
		clauses[0].cases = fixed(fmt.Sprintf(pick(w.dice, "past", "超过%s审批权限的关联交易", "超出%s权限范围的关联交易"), w.tiers[0].name))
	case style == 5 && top == 2:
		// Each tier has only its ceiling, and begins where the one below it ends.
		clauses[0].cases = w.byParty(func(party string) string {
			return "超过" + w.tiers[0].name + "权限，但" + w.joined(w.tiers[2].floors[party][0], false, "或")
		}, w.tiers[2])
		clauses[1].cases = fixed(pick(w.dice, "past", "超过董事会审批权限的关联交易", "超出上述权限的关联交易"))
	case style == 4 && top == 2:
		// The board's tier is a ceiling, out of which the manager's is delegated.
		delegated := w.ceiling(0)
		return []clause{w.ceiling(1), {cases: fixed("其中，" + strings.Join(delegated.worded(false), "，以及") + "，董事会授权" + delegated.name + "批准")}, clauses[1]}
	}
	return append([]clause{w.ceiling(0)}, clauses...)
}

func (w *writer) itemMarks() func(i int) string {
	return pick(w.dice, "item marks",
		func(i int) string { return "（" + everyday(int64(i+1)) + "）" }, func(i int) string { return "(" + everyday(int64(i+1)) + ") " },
		func(i int) string { return fmt.Sprintf("（%d）", i+1) }, func(i int) string { return fmt.Sprintf("%d、", i+1) },
		func(i int) string { return fmt.Sprintf("%d. ", i+1) }, func(i int) string { return fmt.Sprintf("%d）", i+1) },
		func(i int) string { return string('①' + rune(i)) })
}

func (w *writer) list(lead string, items []string) string {
	mark, gap := w.itemMarks(), pick(w.dice, "items inline", "\n", "\n", "")
	for i, item := range items {
		lead += gap + mark(i) + item + "；"
	}
	return strings.TrimSuffix(lead, "；") + "。"
}

// sentence gives a clause's deals to its body, and has no final stop.
func (w *writer) sentence(c clause) string {
	if c.name == "" {
		return c.worded(false)[0]
	}
	joint := pick(w.dice, "case joint", "，以及", "，或者", "，或", "以及", "、", "和")
	switch w.roll("sentence", 4) {
	case 1:
		return fmt.Sprintf(pick(w.dice, "outcome first", "%s有权决定%s", "%s负责审批%s", "%s审议批准%s"), c.name, strings.Join(c.worded(false), joint))
	case 2:
		var sentences []string
		for _, text := range c.worded(true) {
			sentences = append(sentences, text+"，"+w.outcome(c.organ))
		}
		return strings.Join(sentences, pick(w.dice, "sentence joint", "；", "。"))
	}
	return strings.Join(c.worded(len(c.cases) == 1), joint) + "，" + w.outcome(c.organ)
}

func (w *writer) leadIn(o organ, noun string) string {
	return fmt.Sprintf(pick(w.dice, "lead-in", "下列%[1]s，%[3]s：", "公司发生的%[1]s达到下列标准之一的，%[3]s：", "%[2]s有权审批以下%[1]s：",
		"%[1]s符合下列情形之一的，%[3]s：", "应由%[2]s审议的%[1]s如下："), noun, o.name, w.outcome(o))
}

// relatedArticles lays the clauses out, and returns the text of each article.
func (w *writer) relatedArticles() (articles []string) {
	clauses := w.relatedClauses()
	each := func(word func(clause) string) (texts []string) {
		for _, c := range clauses {
			texts = append(texts, word(c))
		}
		return texts
	}
	lead := pick(w.dice, "opening", "关联交易的审批权限如下：", "公司关联交易按照下列权限进行决策：", "关联交易决策权限：")
	layout := w.roll("layout", 8)
	if slices.ContainsFunc(clauses, func(c clause) bool { return c.name == "" }) {
		layout = 1 // a delegation stays with the tier that it is carved from
	}
	switch layout {
	case 1:
		return []string{strings.Join(each(w.sentence), pick(w.dice, "clause joint", "。", "；", "。\n")) + "。"}
	case 2:
		return []string{w.list(lead, each(w.sentence))}
	case 3:
		return []string{w.list(lead, each(func(c clause) string {
			return c.name + pick(w.dice, "label", "：", "审批：", "的审批权限：") + strings.Join(c.worded(false), pick(w.dice, "label joint", "；", "，以及"))
		}))}
	case 4:
		for i, c := range clauses {
			lead += "\n（" + everyday(int64(i+1)) + "）" + c.name + pick(w.dice, "heading", "的审批权限", "", "审批的关联交易")
			for n, text := range c.worded(false) {
				lead += fmt.Sprintf("\n%d、%s。", n+1, text)
			}
		}
		return []string{lead}
	case 5:
		return each(func(c clause) string {
			if len(c.cases) == 1 {
				return w.sentence(c) + "。"
			}
			return w.list(w.leadIn(c.organ, "关联交易"), c.worded(false))
		})
	case 6:
		return []string{lead + "\n" + w.table(clauses)}
	case 7:
		return w.byClass(clauses)
	}
	return each(func(c clause) string { return w.sentence(c) + "。" })
}

// byClass defines the board's deals as a class in one article, and routes the class in another.
func (w *writer) byClass(clauses []clause) (articles []string) {
	for _, c := range clauses {
		if c.organ != board || len(c.cases) == 1 {
			articles = append(articles, w.sentence(c)+"。")
			continue
		}
		if w.oneIn("class in brackets", 3) {
			articles = append(articles, "重大关联交易（指"+strings.Join(c.worded(false), "，或者")+"）"+w.outcome(board)+"。")
			continue
		}
		articles = append(articles, "本制度所称重大关联交易，是指"+strings.Join(c.worded(false), "，以及")+"。", "重大关联交易"+w.outcome(board)+"。")
	}
	return articles
}

func (w *writer) table(clauses []clause) string {
	rows := [][]string{{pick(w.dice, "column", "审批机构", "决策机构", "审批人"), pick(w.dice, "column", "交易标准", "审批权限", "适用情形")}}
	for _, c := range clauses {
		rows = append(rows, []string{c.name, strings.Join(c.worded(false), "；")})
	}
	if w.oneIn("grid", 2) {
		rows = w.grid(rows[0][0])
	}
	reversed, markdown := w.oneIn("body last", 2), w.oneIn("markdown", 2)
	var lines []string
	for i, cells := range rows {
		if reversed {
			cells = append(cells[1:], cells[0])
		}
		if !markdown {
			lines = append(lines, strings.Join(cells, "\t"))
			continue
		}
		if lines = append(lines, "| "+strings.Join(cells, " | ")+" |"); i == 0 {
			lines = append(lines, strings.Repeat("|---", len(cells))+"|")
		}
	}
	return strings.Join(lines, "\n")
}

// grid has a row for each body and a column for each party.
func (w *writer) grid(corner string) [][]string {
	rows := [][]string{{corner, "关联自然人", "关联法人"}}
	for i, t := range w.tiers {
		row := []string{t.name}
		for _, party := range w.parties {
			row = append(row, strings.TrimLeft(w.side(w.tiers[max(i, 1)].floors[party][0], i > 0), "在为"))
		}
		if t.organ != nobody {
			rows = append(rows, row)
		}
	}
	return rows
}

// listArticles words a ladder of guarantees or major transactions, whose tiers are lists of tests.
func (w *writer) listArticles(noun string) (articles []string) {
	for _, t := range w.tiers[1:] {
		var items []string
		for _, fl := range t.floors[model.Unrelated] {
			items = append(items, w.item(fl))
		}
		lead := w.leadIn(t.organ, noun)
		if w.kind == model.Guarantee {
			lead = strings.Replace(lead, "聘请中介机构对交易标的进行审计或者评估，并将该交易", "", 1)
		} else if w.oneIn("negative figures", 2) {
			articles = append(articles, w.list(lead, items)+"\n上述指标计算中涉及的数据如为负值，取其绝对值计算。")
			continue
		}
		articles = append(articles, w.list(lead, items))
	}
	if w.oneIn("descending", 2) {
		slices.Reverse(articles)
	}
	switch {
	case w.kind == model.Guarantee && w.oneIn("every guarantee", 2):
		return append([]string{pick(w.dice, "remainder", "公司提供担保，应当经董事会审议。", "公司的对外担保事项均须提交董事会审议通过。", "未经董事会或者股东会批准，公司不得对外提供担保。")}, articles...)
	case w.kind != model.Guarantee && w.tiers[0].organ != nobody && w.oneIn("negated list", 3):
		var items []string
		for _, fl := range w.tiers[1].floors[model.Unrelated] {
			items = append(items, pick(w.dice, "measure", measureNames[fl.lines[0].measure]...)+w.joined(fl, false, "，或绝对金额"))
		}
		return append(articles, w.list("同时满足下列条件的"+noun+"，"+w.outcome(w.tiers[0].organ)+"：", items))
	case w.tiers[0].organ != nobody:
		return append(articles, w.sentence(w.remainder(noun))+"。")
	}
	return articles
}

// bystanders have figures, comparators or bodies, and give no deal to anybody.
var bystanders = []string{
	"持有公司5%以上股份的股东，应当及时向公司申报其任职和投资情况。",
	"公司拥有50%以上权益的子公司，适用本制度。",
	"董事会会议应有过半数的董事出席方可举行，会议记录的保存期限不少于十年。",
	"有关部门应当在合同签订后3个工作日以内，将合同副本送董事会办公室存档。",
	"单独或者合计持有公司百分之三以上股份的股东，可以就本制度的执行情况向董事会提出质询。",
	"总经理应当每半年向董事会报告一次本制度的执行情况。",
	"违反本制度给公司造成损失的，公司可以对责任人处以1万元以下的罚款。",
}

// document sets the articles among others that hold no rule, or leaves them as a pasted clause.
func (w *writer) document(subject string, articles []string) string {
	if len(w.defined) > 0 && w.oneIn("charter", 4) {
		return w.charter(articles)
	}
	if w.oneIn("bystanders", 2) {
		articles = slices.Concat([]string{pick(w.dice, "bystander", bystanders...)}, articles, []string{pick(w.dice, "bystander", bystanders...)})
	}
	if len(w.defined) > 0 {
		articles = append(articles, w.definitions())
	}
	label := pick(w.dice, "article numbers",
		func(n int) string { return "第" + everyday(int64(n)) + "条 " }, func(n int) string { return "第" + everyday(int64(n)) + "条" },
		func(n int) string { return fmt.Sprintf("第%d条　", n) }, func(n int) string { return fmt.Sprintf("1.%d ", n) },
		func(n int) string { return "**第" + everyday(int64(n)) + "条** " }, nil)
	if label == nil && subject == "关联交易" {
		return strings.Join(articles, "\n") + "\n"
	}
	if label == nil {
		label = func(n int) string { return fmt.Sprintf("第 %d 条 ", n) }
	}
	text := "青崖测控股份有限公司\n" + subject + pick(w.dice, "title", "管理制度", "决策制度", "管理办法") + "\n"
	for i, article := range slices.Concat([]string{"为规范公司的" + subject + "，维护全体股东的利益，制定本制度。"}, articles, []string{"本制度由董事会负责解释，自股东会通过之日起施行。"}) {
		text += label(i+1) + article + "\n"
	}
	return text
}

// charter sets the articles among many on other subjects.
func (w *writer) charter(articles []string) string {
	others := []string{
		"公司注册资本为人民币8,600万元。", "股东会是公司的权力机构。", "董事会由9名董事组成，设董事长1人。", "公司设总经理1名，由董事会聘任或者解聘。",
		"公司每年以现金方式分配的利润不少于当年可分配利润的10%，利润分配方案由股东会审议。", "单独或者合计持有公司10%以上股份的股东有权请求召开临时股东会。",
		"公司回购的股份不得超过已发行股份总数的10%，回购方案须经三分之二以上董事出席的董事会会议决议。", "法定公积金累计额为公司注册资本的50%以上的，可以不再提取。",
	}
	text := "青崖测控股份有限公司章程\n"
	for i, article := range slices.Concat(slices.Repeat(others, 2), articles, slices.Repeat(others, 2), []string{w.definitions()}) {
		text += "第" + everyday(int64(i+1)) + "条 " + article + "\n"
	}
	return text
}

// family is one kind of policy that can be generated.
type family struct {
	name   string
	ladder func(*dice) *ladder
	write  func(*writer) string
}

var families = []family{
	{"related", relatedLadder, func(w *writer) string { return w.document("关联交易", w.relatedArticles()) }},
	{"guarantee", guaranteeLadder, func(w *writer) string { return w.document("对外担保", w.listArticles("对外担保")) }},
	{"major", majorLadder, func(w *writer) string {
		if w.kind == model.Investment {
			return w.document("对外投资", w.listArticles("对外投资事项"))
		}
		return w.document("重大交易", w.listArticles("交易"))
	}},
}

func (f family) generate(d *dice) (*ladder, string) {
	l := f.ladder(d)
	l.write = f.write
	return l, f.write(newWriter(d, l))
}
