package lower

import (
	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/model"
)

// uncertainty is one place where the text was not understood, or can be read in two ways.
type uncertainty struct {
	kind  cause
	at    *bind.Statement
	words string
}

type cause uint8

const (
	unknownWords cause = iota
	unreadLimit
	unreadOutcome
	halfRead
	impossible
	otherBody
	lostReference
	amended
	grouping
	overlapping
	capped
	openBoundary
	noAbsolute
)

// class groups the causes that are varied together.
type class uint8

const (
	wording class = iota + 1
	boundary
	sign
)

func (c cause) class() class {
	switch c {
	case openBoundary:
		return boundary
	case noAbsolute:
		return sign
	}
	return wording
}

var causes = [...]struct {
	kind   model.DoubtKind
	zh, en string
}{
	unknownWords: {
		model.SkippedWords,
		"未能读懂“%s”，它可能改变这条规则适用于哪些交易。",
		`"%s" was not understood, and may change which deals the rule covers.`,
	},
	unreadLimit: {
		model.Unread,
		"未能读出“%s”所设的标准。",
		`The test set by "%s" was not read.`,
	},
	unreadOutcome: {
		model.Unread,
		"未能读懂这些交易应如何处理：“%s”。",
		`What follows for these deals was not understood: "%s".`,
	},
	halfRead: {
		model.Unread,
		"这句话可能另有要求，但未能读懂：“%s”。",
		`This may ask for more, and was not understood: "%s".`,
	},
	impossible: {
		model.Unread,
		"按读出的意思，没有交易能符合这条规则，可能是读错了。",
		"As it was read, no deal can meet this rule. It may have been misread.",
	},
	otherBody: {
		model.Unread,
		"这些交易还须由“%s”决定，而它不是已知的审批机构。",
		`These deals are also for "%s" to decide, which is no known approver.`,
	},
	lostReference: {
		model.Unread,
		"这句话所指的标准在本文中找不到。",
		"The limits that this points at are not in the text.",
	},
	amended: {
		model.Unread,
		"这句话似乎改动了其他条款，但未能读懂如何改动。",
		"This seems to change another provision, in a way that was not understood.",
	},
	grouping: {
		model.AmbiguousWording,
		"几项标准之间是“且”还是“或”，文字上不明确。",
		"It is unclear whether the tests must all be met, or only some.",
	},
	overlapping: {
		model.AmbiguousWording,
		"两处规定都涉及此交易，未写明以哪一处为准。",
		"Two provisions cover this deal, and the text does not say which prevails.",
	},
	capped: {
		model.AmbiguousWording,
		"此交易超过了制度所设的上限，制度未写明能否例外批准。",
		"The deal is over a cap, and the text does not say whether anyone may still approve it.",
	},
	openBoundary: {
		model.AmbiguousBoundary,
		"未写明恰好等于该数时是否包括在内。",
		"The text does not settle whether the figure itself counts.",
	},
	noAbsolute: {
		model.NoAbsoluteValue,
		"净资产为负，而该标准未写明取绝对值。",
		"Net assets are negative, and the test does not say to take their absolute value.",
	},
}
