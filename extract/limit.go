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

func (s *limitScanner) takeWord(i int) {
	switch t := s.sentence[i]; t.class {
	case semicolon:
		*s = limitScanner{sentence: s.sentence, carried: s.carried, lastBases: s.lastBases, lastAbsolute: s.lastAbsolute}
	case filler:
		if t.text == "占" {
			// A second ratio may begin before the first has had its figure: 甲占乙的比例、丙占丁的比例….
			s.pending.unread = s.pending.unread || s.afterShare && s.sentence.previous(i).is(measure, base)
			s.afterShare = true
		}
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
