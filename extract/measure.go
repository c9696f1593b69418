package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
)

// targetMeasures gives the measure that a base word names when it is the subject: 标的营业收入占营业收入的10%.
var targetMeasures = map[model.Fact]model.Fact{
	model.TotalAssets: model.TargetTotalAssets, model.NetAssets: model.TargetNetAssets,
	model.Revenue: model.TargetRevenue, model.NetProfit: model.TargetNetProfit,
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
	case s.carried.mixed && s.echoes(i):
		l.echo = true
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
	return (before.has(back, oneOf) || chars.ContainsAny(text, "相应", "各项")) && !before.has(reference, unknown, not) && (strings.Contains(text, "比") || strings.Contains(text, "指标")) || s.last != nil && s.last.echo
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
