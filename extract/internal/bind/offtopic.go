package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
)

// isOffTopic keeps dividends, elections and the document's own adoption out of the rules.
func (b *binder) isOffTopic(r *Ruling) bool {
	switch {
	case b.isOnTopicByFact(r):
		return false
	case b.General && !r.At.Leads && (r.lacksDealAndBody() || r.isUnknownWordsAlone()):
		return true
	case r.Marks.Has(syntax.OtherTopic | syntax.ThisDocument):
		return !r.outweighsOtherTopic()
	case r.named:
		return b.General && r.mentionsDealsInPassing()
	case !r.isOpen():
		return b.isAmidNoMatter(r) && !r.hasFigureOrPointing() && !r.Marks.Has(syntax.TheRest)
	case r.Sized():
		return b.isAmidNoMatter(r) && (!r.decides() || !r.measurable())
	}
	isCondition := r.Marks.Has(syntax.Conditional) && !b.General || r.points()
	return !isCondition
}

// isOnTopicByFact reports whether a ruling tests a fact of a deal. In a charter it must also name the deals.
func (b *binder) isOnTopicByFact(r *Ruling) bool {
	namesDeals := r.Related || r.named && !r.isOpen()
	return r.hasFact() && (!b.General || namesDeals)
}

// isAmidNoMatter reports whether a ruling stands in a part of a charter that speaks of no deals.
func (b *binder) isAmidNoMatter(r *Ruling) bool { return b.General && r.At.around.Matter == "" }

func (r *Ruling) lacksDealAndBody() bool {
	lacksDeal := !r.named && r.At.around.Matter == "" && (r.isOpen() || !r.points())
	return lacksDeal && r.Body.Approver == ""
}

func (r *Ruling) isUnknownWordsAlone() bool {
	return r.isOpen() && r.isEmpty() && r.At.Agent == nil && !r.At.namesMatter()
}

// outweighsOtherTopic reports whether a ruling is on deals in spite of a word such as 利润分配.
func (r *Ruling) outweighsOtherTopic() bool {
	hasStandard := r.measurable() || r.pointsAlong()
	return hasStandard && (r.ownWordForDeals() || !r.isOpen())
}

// mentionsDealsInPassing tells a 交易 among unknown words, with no figure, body or ban.
func (r *Ruling) mentionsDealsInPassing() bool {
	rules := r.Sized() || r.Body.Approver != "" || r.Ban != nil
	return r.isOpen() && !rules && !r.At.namesMatter()
}

// namesMatter reports whether a statement has a word for deals other than 交易 or 合同.
func (s *Statement) namesMatter() bool {
	isMatter := func(sort syntax.SortOfDeal) bool { return sort.Class != lex.Deal || sort.Value != "" }
	return slices.ContainsFunc(s.Cases, func(c *syntax.Case) bool { return slices.ContainsFunc(c.Sorts, isMatter) })
}

func (r *Ruling) ownWordForDeals() bool { return r.named && !r.implied }
