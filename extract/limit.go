package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
)

// limit is one figure with all that the sentence says of it.
type limit struct {
	figure *noted
	// measures and bases are alternatives: 总资产或市值. With no bases, the figure is an amount or the debt ratio.
	measures, bases []model.Fact
	window          string
	absolute        bool
	// floorOfRatio marks the 绝对金额 that goes with a ratio.
	floorOfRatio bool

	// before and after are the comparators as written; settled is a bracket's include or exclude.
	before, after meaning
	word          string
	settled       class
	// end says which end of a range this is, if it is one.
	end      rangeEnd
	leftOver bool
	// noun is a word such as 限额 or 起点 before the figure, which gives its direction where no comparator does.
	noun string
	// echo: it applies again the ratios of the rules before it: 上述任一比例达到50%.
	echo bool

	// op is empty until the comparator is known. A vague limit may or may not take in the figure itself.
	op     model.Op
	vague  bool
	capped bool
	unread bool
}

type rangeEnd uint8

const (
	noEnd rangeEnd = iota
	lowerEnd
	upperEnd
)

// Windows of time over which a limit counts.
const (
	singleDeal = "single"
	running    = "total"
	yearly     = "year"
)

// targetMeasures gives the measure that a base word names when it is the subject: 标的营业收入占营业收入的10%.
var targetMeasures = map[model.Fact]model.Fact{
	model.TotalAssets: model.TargetTotalAssets, model.NetAssets: model.TargetNetAssets,
	model.Revenue: model.TargetRevenue, model.NetProfit: model.TargetNetProfit,
}

// limitScanner carries along a sentence what has been said since the last figure, and what stays in force after it.
type limitScanner struct {
	sentence tokens
	carried  *carriedBase

	measures     []model.Fact
	window       string
	lastBases    []model.Fact
	lastAbsolute bool
	lastForeign  bool
	last         *limit

	pending limit
	// context is the last word that shows the next figure to be no plain threshold.
	context class
	inRange bool
	// alternative: a measure and 或 have just been read. besides holds that measure while the other is being read.
	alternative bool
	// afterShare: 占 has been read since the last figure.
	afterShare bool
	besides    []model.Fact
}

// readLimits turns each threshold into a limitTest token, and says of other figures what they are.
func readLimits(sentence tokens, carried *carriedBase) {
	if isRecord(sentence) {
		sentence.account(model.OtherSubject)
		return
	}
	s := limitScanner{sentence: sentence, carried: carried}
	for i, t := range sentence {
		if t.class == quantity {
			s.takeFigure(i)
		} else {
			s.takeWord(i)
		}
	}
	s.carryBase()
	shareComparators(sentence)
}

// isRecord recognises the figures of past deals, which a prospectus gives beside the rules.
func isRecord(sentence tokens) bool {
	if !sentence.has(past) || sentence.has(must) {
		return false
	}
	opensAsRecord := sentence.next(-1).class == past && sentence.next(-1).text != "已" || sentence.next(-1).class == bystander
	return !sentence.has(cmpBefore, cmpAfter, cmpCap, rangeMark) || opensAsRecord && !sentence.has(may, by, colon, power, frame, send)
}

// carriedBase is the base that an article has used so far, for a later ratio that names none: 该比例达到5%.
type carriedBase struct {
	bases    []model.Fact
	measures []model.Fact
	absolute bool
	// mixed: it has used several, so none can be assumed.
	mixed bool
	// newArticle: they come from an earlier article, and give way to the first that this one names.
	newArticle bool
}

func (c *carriedBase) note(bases []model.Fact, absolute bool) {
	c.mixed = !c.newArticle && (c.mixed || c.bases != nil && !slices.Equal(c.bases, bases))
	c.bases, c.absolute, c.newArticle = bases, absolute, false
}

func (s *limitScanner) takeWord(i int) {
	switch t := s.sentence[i]; t.class {
	case semicolon:
		*s = limitScanner{sentence: s.sentence, carried: s.carried, lastBases: s.lastBases, lastAbsolute: s.lastAbsolute}
	case filler:
		s.afterShare = s.afterShare || t.text == "占"
	case comma, colon:
		if t.class == colon {
			s.carryBase()
		}
		s.pending.before, s.pending.capped, s.context = meaning{}, false, unknown
	case cmpBefore:
		if t.value != string(model.AtLeast) || s.pending.before.value == "" {
			s.pending.before, s.pending.word = t.meaning, t.text
		}
	case allOf:
		switch word := strings.TrimPrefix(t.text, "同时"); word {
		case "达到":
			s.pending.before, s.pending.word = meaning{cmpBefore, string(model.AtLeast)}, word
		case "超过", "高于":
			s.pending.before, s.pending.word = meaning{cmpBefore, string(model.Above)}, word
		}
	case cmpCap:
		s.pending.before, s.pending.word, s.pending.capped = meaning{cmpBefore, string(model.AtMost)}, t.text, true
	case include, exclude:
		if t.value == inBracket && s.sentence.at(i-1).class == cmpBefore {
			s.pending.settled = t.class
		}
	case base:
		if !s.joined(i, base) {
			s.basesWereTheSubject()
		}
		if len(s.pending.bases) == 0 && s.alternative {
			s.besides = s.measures // 交易产生的利润或者标的的净利润，占…
		}
		s.pending.bases, s.context = append(s.pending.bases, model.Fact(t.value)), unknown
	case or:
		s.alternative = s.sentence.previous(i).class == measure && s.sentence.previous(i).value != "same"
	case power:
		s.pending.noun = t.text
	case absolute:
		s.pending.absolute = true
	case measure:
		s.takeMeasure(i)
	case kind:
		if t.value == string(model.Guarantee) && strings.HasSuffix(t.text, "额") && !s.joined(i, measure) {
			s.measures, s.window = nil, ""
		}
	case window:
		s.takeWindow(i)
	case deal, party:
		if s.context == topic {
			s.context = unknown
		}
	case foreignBase, holding, price, aside, target, topic:
		if s.context != foreignBase {
			s.context = t.class
		}
	}
}

// carryBase keeps a base that is named with no figure, for the ratios to come: 按交易金额占净资产的比例确定：….
func (s *limitScanner) carryBase() {
	if len(s.pending.bases) > 0 && s.afterShare {
		s.carried.note(s.pending.bases, s.pending.absolute)
		s.carried.measures, s.pending.bases, s.afterShare = s.measures, nil, false
	}
}

// joined reports whether the word at i is an alternative to one of that class just before it.
func (s *limitScanner) joined(i int, to class) bool {
	j := s.sentence.skip(i-1, -1, filler, of, deal)
	return s.sentence.at(j).is(or, also, enum) && s.sentence.at(s.sentence.skip(j-1, -1, filler, absolute, of, or)).class == to
}

func (s *limitScanner) basesWereTheSubject() {
	if len(s.pending.bases) == 0 {
		return
	}
	s.measures, s.besides = slices.Clone(s.besides), nil
	for _, b := range s.pending.bases {
		if m, ok := targetMeasures[b]; ok {
			s.measures = append(s.measures, m)
		}
	}
	s.pending.bases, s.pending.absolute = nil, false
}

func (s *limitScanner) takeMeasure(i int) {
	t := s.sentence[i]
	switch {
	case t.value == "same":
		s.pending.floorOfRatio = strings.HasPrefix(t.text, "绝对")
	case len(s.pending.bases) > 0 && s.joined(i, base):
		s.basesWereTheSubject()
		s.measures = append(s.measures, model.Fact(t.value))
	case len(s.pending.bases) > 0 && t.value == string(model.FactAmount):
	case t.text == "总额" && s.sentence.at(s.sentence.skip(i-1, -1, filler, of)).value == string(model.Guarantee):
		s.measures = []model.Fact{model.GuaranteesOutstanding}
	default:
		s.measures = []model.Fact{model.Fact(t.value)}
	}
	if t.value != "same" {
		s.window = ""
	}
}

func (s *limitScanner) takeWindow(i int) {
	value := s.sentence[i].value
	if value == "" {
		value = yearly // a count of twelve months
	}
	switch {
	case s.pending.window == yearly && value == running:
	case s.pending.window == running && value == singleDeal:
	default:
		s.pending.window = value
	}
}

func (s *limitScanner) takeFigure(i int) {
	f := s.sentence[i].figure
	if f.use != "" {
		return
	}
	if as := s.otherUse(i); as != "" || !s.isThreshold(i) {
		f.use = as
		s.pending.before, s.pending.capped = meaning{}, false
		if as != "" {
			s.sentence[i : s.takeTrailing(i, &limit{figure: f})+1].mute()
		}
		return
	}
	l := s.pending
	l.figure = f
	if s.inRange {
		l.end = upperEnd
	}
	s.measureAndBase(i, &l)
	s.inRange = s.markRange(s.takeTrailing(i, &l), &l)
	l.settle()
	s.sentence[i].class, s.sentence[i].payload = limitTest, &payload{limit: &l}
	s.last, s.pending, s.context, s.alternative, s.afterShare, s.besides = &l, limit{}, unknown, false, false, nil
}

func (s *limitScanner) isThreshold(i int) bool {
	switch f := s.sentence[i].figure; f.Kind {
	case figure.Fraction:
		return len(s.pending.bases) > 0
	case figure.Bare:
		compared := s.pending.before.value != "" || s.sentence.at(i+1).class == cmpAfter
		return compared && s.sentence.at(i+1).class != filler
	default:
		return f.Kind != figure.Count
	}
}

// otherUse recognises a percentage that is no threshold on a deal.
func (s *limitScanner) otherUse(i int) use {
	if s.context == topic && s.last == nil && len(s.measures) == 0 && !s.sentence[i:].has(deal, kind) {
		return model.OtherSubject // 损失在50万元以上
	}
	if !s.sentence[i].isFigure(figure.Percent) || len(s.pending.bases) > 0 || slices.Contains(s.measures, model.DebtorDebtRatio) {
		return ""
	}
	start, end := s.sentence.phrase(i)
	phrase := s.sentence[start:end]
	following := s.sentence.at(s.sentence.skip(i+1, 1, cmpAfter, include, exclude, of))
	switch {
	case s.context == foreignBase:
		return ""
	case phrase.has(present, directors) || strings.Contains(phrase.String(), "表决权"):
		return model.VoteShare
	case s.context == holding || following.is(holding, holder) || following.text == "股权":
		return model.Shareholding
	case s.sentence[:i].has(price) && (s.last == nil || s.context == price):
		return model.PriceBand
	case s.context == aside && s.last == nil:
		return model.OtherSubject
	}
	return ""
}

func (s *limitScanner) measureAndBase(i int, l *limit) {
	if l.window != "" {
		s.window = l.window
	}
	l.window = s.window
	isRatio := l.figure.Kind == figure.Percent || l.figure.Kind == figure.Fraction
	switch next := s.sentence.at(s.sentence.skip(i+1, 1, cmpAfter, of, filler, include, exclude)); {
	case !isRatio:
		s.takeAmount(l)
	case s.context == foreignBase || len(l.bases) == 0 && s.lastForeign:
		l.unread, s.lastForeign = true, true
	case len(l.bases) > 0:
		s.measures = slices.DeleteFunc(slices.Clone(s.measures), func(m model.Fact) bool { return m == model.DebtorDebtRatio })
		s.lastBases, s.lastAbsolute, s.lastForeign = l.bases, l.absolute, false
		s.carried.note(l.bases, l.absolute)
		s.carried.measures = s.measures
	case slices.Contains(s.measures, model.DebtorDebtRatio):
	case len(s.lastBases) > 0:
		l.bases, l.absolute = s.lastBases, s.lastAbsolute
		s.keepMeasures()
	case next.class == base:
		l.bases = []model.Fact{model.Fact(next.value)}
	case len(s.carried.bases) > 0 && !s.carried.mixed && s.plainRatio(i):
		l.bases, l.absolute = s.carried.bases, s.carried.absolute
		s.keepMeasures()
	case s.echoes(i):
		l.echo = true
	default:
		l.unread = true
	}
	l.measures = s.measures
	if len(l.measures) == 0 {
		l.unread = l.unread || slices.Contains(l.bases, model.NetProfit) // it is hardly the price that is set against profit
		l.measures = []model.Fact{model.FactAmount}
	}
}

// keepMeasures goes on with the measure that went with an inherited base, unless another has been named.
func (s *limitScanner) keepMeasures() {
	if len(s.measures) == 0 {
		s.measures = s.carried.measures
	}
}

// echoes recognises a percentage that is set against the ratios of earlier rules, whatever their bases.
func (s *limitScanner) echoes(i int) bool {
	start, _ := s.sentence.phrase(i)
	before := s.sentence[start:i]
	text := before.String()
	return before.has(back, oneOf) && !before.has(reference, unknown, not) && (strings.Contains(text, "比") || strings.Contains(text, "指标")) || s.last != nil && s.last.echo
}

// plainRatio reports whether nothing before a percentage in its phrase could be a base of its own.
func (s *limitScanner) plainRatio(i int) bool {
	start, _ := s.sentence.phrase(i)
	before := s.sentence[start:i]
	if s.carried.newArticle && !before.has(back) {
		return false
	}
	return before[before.lastIndex(limitTest)+1:].only(filler, past, back, cmpBefore, and, or, but, enum, tight, although, ifWord, party, deal, also, window) ||
		before.at(len(before)-1).is(cmpBefore, filler) && before.only(filler, back, cmpBefore, measure, and, or, but, party, deal, also, of, window)
}

func (s *limitScanner) takeAmount(l *limit) {
	if len(l.bases) > 0 {
		// A sum that follows the company's own figure is a test of the company, which a deal has no field for.
		l.unread = !s.sentence.has(target) && l.bases[0] != model.TotalAssets
		s.basesWereTheSubject()
		l.bases = nil
	}
	if slices.Contains(s.measures, model.DebtorDebtRatio) {
		s.measures = nil
	}
	const smallestBareAmount = 10_000
	l.unread = l.unread || l.figure.Currency != "" || l.figure.Kind == figure.Bare && l.figure.Value.IntPart() < smallestBareAmount
}

// takeTrailing takes in the comparator and brackets after a figure, and returns the place of the last.
func (s *limitScanner) takeTrailing(i int, l *limit) int {
	for ; ; i++ {
		j := i + 1
		if s.sentence.at(j).is(comma, of, absolute) || s.sentence.at(j).isIdleBracket() || s.sentence.at(j).class == between && l.end == upperEnd {
			j++
		}
		if pick := s.sentence.skip(i+1, 1, filler, of); s.sentence.at(pick).is(lowerOf, higherOf) && s.sentence.at(pick+1).class == cmpAfter && l.after.value == "" {
			l.after, l.word = s.sentence[pick+1].meaning, s.sentence[pick+1].text // 二者中较高者以上
		}
		switch t := s.sentence.at(j); {
		case t.class == cmpAfter && l.after.value == "" && s.sentence.at(i+1).class != comma:
			l.after = t.meaning
			if word := strings.TrimLeft(t.text, "及或者"); l.before.value == "" || l.before.value == string(model.AtLeast) {
				l.word = word
			}
		case j == i+1 && l.before.value == "" && l.after.value == "" && t.class == cmpBefore && isSymbol(t.text) && s.sentence.at(j+1).class != quantity:
			// 30万元≤金额 says of the amount what 金额≥30万元 does.
			op := model.Op(t.value)
			l.before, l.word = meaning{cmpBefore, string(comparison(!op.Upward(), op.Inclusive()))}, t.text
		case t.is(include, exclude) && t.value == inBracket:
			s.settleByBracket(t, l)
		case t.is(include, exclude) && s.sentence.at(j+1).class == itself:
			l.settled = t.class
			j++
		default:
			// 高于4000万元之间 has lost the other end of a range.
			l.leftOver = t.class == between && l.end != upperEnd && j == i+1
			return i
		}
		s.sentence[i+1 : j+1].mute()
		i = j - 1
	}
}

func isSymbol(word string) bool { return strings.ContainsAny(word, "<>≤≥≦≧") }

// settleByBracket gives a bracket to the figure that it names, or else to the one before it.
func (s *limitScanner) settleByBracket(bracket token, l *limit) {
	named := bracket.figure
	if named != nil && !named.Value.Equal(l.figure.Value) && s.last != nil && named.Value.Equal(s.last.figure.Value) {
		s.last.settled = bracket.class
		s.last.settle()
		return
	}
	l.settled = bracket.class
	if bracket.text == "(均含本数)" && s.last != nil && s.last.settled == unknown {
		s.last.settled = bracket.class
		s.last.settle()
	}
}

// markRange reports whether a range mark follows the token at i, and if so makes l its lower end.
func (s *limitScanner) markRange(i int, l *limit) bool {
	j := s.sentence.skip(i+1, 1, comma)
	if s.sentence.at(j).text == "起" {
		j++
	}
	if j >= len(s.sentence) || l.end == upperEnd {
		return false
	}
	_, end := s.sentence.phrase(j)
	ahead := s.sentence[j:end]
	upper := ahead.index(quantity)
	if upper < 0 || !ahead[1:max(upper, 1)].only(filler, base, absolute, of, cmpBefore, or) {
		return false
	}
	closed := ahead.at(ahead.skip(upper+1, 1, include, exclude)).class == between
	if ahead[0].class != rangeMark && (!ahead[0].is(also, enum) || !closed) {
		return false
	}
	s.sentence[j].class, l.end = tight, lowerEnd
	return true
}

// settle works out the comparison from the words around the figure.
func (l *limit) settle() {
	before, after := model.Op(l.before.value), model.Op(l.after.value)
	l.vague = false
	switch {
	case l.end == upperEnd && before == model.AtLeast:
		l.op, l.word, l.vague = model.AtMost, "", after == ""
	case before == "" && after == "" && l.end != noEnd:
		l.op, l.vague = comparison(l.end == lowerEnd, true), true
	case before == "" || before == model.AtLeast && after != "":
		l.op = after
	default:
		l.op, l.vague = before, after != "" && before != after && before.Upward() == after.Upward()
	}
	l.vague = (l.vague || l.leftOver) && l.settled == unknown
}

// shareComparators gives a limit with no comparator that of its neighbour: 高于600万元或净资产的6%.
func shareComparators(sentence tokens) {
	neighbour := func(i, step int) *limit {
		for i += step; i >= 0 && i < len(sentence) && sentence[i].class != semicolon; i += step {
			if sentence[i].class == limitTest && sentence[i].limit.op != "" {
				return sentence[i].limit
			}
		}
		return &limit{}
	}
	for i, t := range sentence {
		if t.class != limitTest || t.limit.op != "" {
			continue
		}
		l := t.limit
		switch previous, next := neighbour(i, -1), neighbour(i, 1); {
		case previous.before.value != "":
			l.op, l.word, l.before, l.capped = previous.op, previous.word, previous.before, previous.capped
		case next.after.value != "":
			l.op, l.word = model.Op(next.after.value), next.word
		case previous.op != "" || next.op != "":
			l.op = comparison(previous.op.Upward() || previous.op == "" && next.op.Upward(), true)
			l.vague = l.settled == unknown
		case strings.Contains(l.noun, "起点") || strings.Contains(l.noun, "下限") || strings.Contains(l.noun, "门槛") || strings.Contains(l.noun, "最低"):
			l.op, l.vague = model.AtLeast, l.settled == unknown
		case strings.Contains(l.noun, "限") || strings.Contains(l.noun, "额度"):
			l.op, l.vague = model.AtMost, l.settled == unknown
		default:
			l.unread = true
		}
	}
}
