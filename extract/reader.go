package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// reader holds what is known of one document while it is read.
type reader struct {
	doc      *segment.Document
	lexicon  *lexicon
	policy   *model.Policy
	passages map[*segment.Node]*passage
	order    []*passage
	// absoluteValues marks the articles that say to take negative figures by their absolute value.
	absoluteValues map[*segment.Node]bool
	// articleOwners holds the body whose powers an article says that it lists, though its lead-in may be cut.
	articleOwners map[*segment.Node]model.Approver
	// classes holds the names that the document itself gives to classes of deals.
	classes []string

	statements []*statement
	branches   []*branch
	byNode     map[*segment.Node][]*statement
	drafts     []*draft
	mentions   []mentioned
	// waivers are the reliefs for subsidiaries, which change rules that may come after them.
	waivers []*branch
	// ruled and sizedCount count statements against their bounds, and overflow is where one was first passed.
	ruled, sizedCount int
	overflow          *passage
	// depth counts the links being followed.
	depth int

	matters matterTracker
	// owner is the body whose own rules are being quoted, if any.
	owner   *verdict
	carried carriedBase
	// superseded: the text is the old wording in a list of amendments.
	superseded bool
	// amends: the document sets old wordings beside new ones.
	amends bool
}

// setting is what a node inherits from above.
type setting struct {
	lead     *statement
	offTopic bool
	// matter is what a title or heading says that the text is about.
	matter model.Matter
}

func (r *reader) scan() {
	r.passages, r.absoluteValues = map[*segment.Node]*passage{}, map[*segment.Node]bool{}
	r.articleOwners, r.classes = map[*segment.Node]model.Approver{}, r.lexicon.namedClasses(r.doc)
	r.byNode = map[*segment.Node][]*statement{}
	var visit func(nodes []*segment.Node)
	visit = func(nodes []*segment.Node) {
		for _, node := range nodes {
			if node.Text != "" {
				r.scanNode(node)
			}
			visit(node.Children)
		}
	}
	visit(r.doc.Nodes)
}

func (r *reader) scanNode(node *segment.Node) {
	p := r.lexicon.read(r.doc, node, r.classes)
	if fold.Contains(p.folded, "上述股东会的职权") || fold.Contains(p.folded, "上述股东大会的职权") {
		r.articleOwners[node.Article()] = model.Shareholders
	} else if strings.HasPrefix(p.folded, "董事会应当确定") {
		r.articleOwners[node.Article()] = model.Directors
	}
	r.passages[node], r.order = p, append(r.order, p)
	if fold.Contains(p.folded, "负") && fold.Contains(p.folded, "绝对值") && !fold.Contains(p.folded, "净资产绝对值") {
		r.absoluteValues[node.Article()] = true
	}
	for _, sentence := range p.sentences {
		r.amends = r.amends || slices.ContainsFunc(sentence, func(t token) bool { return t.class == version && t.value == "new" })
	}
	if fold.Contains(p.folded, "本数") {
		for i, sentence := range p.sentences {
			if r.readBoundaries(p, sentence); sentence.has(itself) && !sentence.hasThreshold() && !sentence.has(body) {
				p.sentences[i] = nil // its comparators compare nothing
			}
		}
	}
}

// readNodes reads siblings in order. A lead-in with nothing under it governs the paragraphs that follow it.
func (r *reader) readNodes(nodes []*segment.Node, above setting) {
	current := above
	for i := 0; i < len(nodes); i++ {
		node := nodes[i]
		switch node.Kind {
		case segment.Row:
			end := i + 1
			for end < len(nodes) && nodes[end].Kind == segment.Row {
				end++
			}
			r.readTable(nodes[i:end], current)
			i = end - 1
		case segment.Chapter, segment.Section, segment.Annex:
			r.readNodes(node.Children, r.underHeading(node, above))
		case segment.Article:
			r.matters.enterArticle()
			r.carried.newArticle = true
			r.readNodes(node.Children, r.inArticle(node, above))
		default:
			below := r.readPassage(r.passages[node], current)
			r.readNodes(node.Children, below)
			if node.Kind == segment.Paragraph && len(node.Children) == 0 && below.lead != current.lead && below.lead.dangles() {
				current = below
			}
		}
	}
}

// dangles reports whether a lead-in has nothing after it in its own passage.
func (st *statement) dangles() bool {
	return st != nil && st.to >= len(strings.TrimRight(st.passage.folded, `:。"`))
}

func (r *reader) underHeading(node *segment.Node, above setting) setting {
	p := r.passages[node]
	if p == nil {
		return above
	}
	words := slices.Concat(p.sentences...)
	above.offTopic = above.offTopic || r.matters.general && words.has(topic) && matterNamed(words) == ""
	if matter := matterNamed(words); matter != "" && r.matters.titled == "" {
		above.matter = matter
	}
	// A heading such as 第一节 董事会的审批权限 names the body for the articles under it.
	for _, st := range splitStatements(p, parse(words, &carriedBase{})[0], false) {
		if st.promoteTier(); st.own.approver != "" && st.subject.has(power) {
			st.verdict, st.branches = st.own, splitBranches(st, nil)
			above.lead = st
		}
	}
	return above
}

func (r *reader) inArticle(article *segment.Node, above setting) setting {
	if r.matters.general && len(article.Children) > 0 {
		if p := r.passages[article.Children[0]]; p != nil && len(p.sentences) > 0 {
			above.offTopic = above.offTopic || isOffTopic(p.sentences[0])
		}
	}
	return above
}

func isOffTopic(sentence tokens) bool {
	return sentence.has(topic) && !slices.ContainsFunc(sentence, func(t token) bool { return t.class == deal && (t.value != "" || t.text == "交易") })
}

// readPassage reads a node's own sentences, and returns the setting of the nodes under it.
func (r *reader) readPassage(p *passage, above setting) setting {
	if p == nil {
		return above
	}
	inline, below := above, above
	for n, sentence := range p.sentences {
		if r.skipSuperseded(&sentence); !mayMatter(sentence, inline.lead) && n < len(p.sentences)-1 {
			continue
		}
		inline.offTopic = inline.offTopic || n == 0 && len(p.node.Children) > 0 && r.matters.general && isOffTopic(sentence)
		r.readSentence(p, sentence, &inline)
	}
	below.offTopic = inline.offTopic
	if lead := leadOf(r.byNode[p.node], len(p.node.Children) > 0); lead != nil {
		below.lead = lead
	} else if inline.lead != above.lead && !inline.lead.introducesList() {
		below.lead = inline.lead
	}
	return below
}

// mayMatter is a quick test that spares the grammar the many sentences that can hold no rule.
func mayMatter(sentence tokens, lead *statement) bool {
	return lead != nil || sentence.has(quantity, body, bracket, disclose, exempt, forbid, independent, committee, audit, counter, colon, pointer, dealClass, deal, kind, base)
}

// skipSuperseded drops the old wording of an amendment: all from 修订前 to 修订后.
func (r *reader) skipSuperseded(sentence *tokens) {
	if !r.superseded && !sentence.has(version) {
		return
	}
	var kept tokens
	for i, t := range *sentence {
		if t.class == version && (t.value == "new" || r.amends && sentence.at(sentence.skip(i+1, 1, filler, reference, frame)).isBreak()) {
			r.superseded = t.value == "old"
			continue
		}
		if r.superseded {
			tokens{t}.account(model.OtherSubject)
		} else {
			kept = append(kept, t)
		}
	}
	*sentence = kept
}

func (r *reader) readSentence(p *passage, sentence tokens, in *setting) {
	if !r.withinBounds(p, sentence) {
		return
	}
	r.matters.notice(sentence)
	for _, t := range sentence {
		if t.class == title {
			r.owner = ownerOf(t.text)
		}
	}
	if i := sentence.index(proviso); i >= 0 && !r.afterBan(p) {
		sentence[i].class = unknown
	}
	approving, named, start := speaksOfApproval(sentence), mentionedApprovers(sentence), len(r.statements)
	namesApprover := sentence.has(body) && sentence.has(approve)
	defer func() {
		for _, approver := range named {
			if start < len(r.statements) {
				r.mentions = append(r.mentions, mentioned{approver, slices.Clip(r.statements[start:])})
			}
		}
	}()
	for _, parsed := range parse(sentence, &r.carried) {
		first := len(r.statements)
		for _, st := range splitStatements(p, parsed, in.lead != nil && in.lead.verdict.approver != "") {
			if r.exceptFromLast(st) {
				continue
			}
			st.approving, st.namesApprover = approving, namesApprover
			r.adopt(st, parsed, *in)
			if st.introduces || st.introducesList() {
				in.lead = st
			}
		}
		shareRelief(r.statements[first:])
	}
}

// afterBan reports whether the article has just forbidden loans, so that 除外情形 can only mean its exception.
func (r *reader) afterBan(p *passage) bool {
	const nearby = 6
	return slices.ContainsFunc(r.statements[max(0, len(r.statements)-nearby):], func(st *statement) bool {
		return st.own.approver == model.Prohibited && st.passage.node.Article() == p.node.Article()
	})
}

// exceptFromLast gives a sentence that is nothing but an exception, 但…的除外, to the statement before it.
func (r *reader) exceptFromLast(st *statement) bool {
	if len(r.statements) == 0 || st.introduces || !st.isOnlyException() {
		return false
	}
	last := r.statements[len(r.statements)-1]
	if last.passage != st.passage {
		return false
	}
	for _, b := range last.branches {
		b.exclusions = append(slices.Clip(b.exclusions), st.subject.next(-1).inner)
	}
	last.to = st.to
	return true
}

// adopt completes a statement from its setting, and files it.
func (r *reader) adopt(st *statement, sentence tokens, in setting) {
	st.index, st.lead, st.offTopic = len(r.statements), in.lead, in.offTopic
	if st.lead != nil && st.lead.passage == st.passage && st.introduces && st.replacesLead() {
		st.lead = st.lead.lead
	}
	if earlier := r.byNode[st.passage.node]; len(earlier) > 0 {
		st.previous = earlier[len(earlier)-1]
	}
	if st.index > 0 && st.own.empty() && st.likewise {
		st.own = r.statements[st.index-1].verdict
	}
	r.borrowProcedure(st)
	st.promoteTier()
	st.branches = splitBranches(st, st.subject)
	if st.own.precondition {
		st.branches = preconditionBranches(st, sentence)
	}
	st.inherit()
	if st.verdict.approver == "" && st.own.bodiless && st.hasLimits() {
		if owner := r.articleOwners[st.passage.node.Article()]; owner != "" {
			st.verdict.approver = owner
		} else if r.owner != nil {
			st.verdict.add(r.owner)
		}
	}
	for _, b := range st.branches {
		b.matter = r.matters.of(b, in.matter)
	}
	if st.hasLimits() {
		r.sizedCount++
	}
	if st.hasLimits() || !st.own.empty() {
		r.ruled++
	}
	r.statements, r.branches = append(r.statements, st), append(r.branches, st.branches...)
	r.byNode[st.passage.node] = append(r.byNode[st.passage.node], st)
}

// preconditionBranches reads 未经董事会批准，不得提供担保 as a rule on every guarantee or loan.
func preconditionBranches(st *statement, sentence tokens) []*branch {
	b := &branch{statement: st}
	if i := slices.IndexFunc(sentence, isUnsizedKind); i >= 0 && !st.subject.has(limitTest, pointer) {
		b.readKind(sentence[i].value)
		st.procedural, st.obliged = false, true
		return []*branch{b}
	}
	return st.branches
}
