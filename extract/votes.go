package extract

import (
	"slices"
	"strconv"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
)

// readVotes reads the two-thirds majorities, and the least number of unrelated directors.
func readVotes(sentence tokens) {
	for i, t := range sentence {
		if !t.is(quantity, majority) {
			continue
		}
		start, end := sentence.phrase(i)
		switch {
		case t.isFigure(figure.Count) && sentence[start:end].has(directors, who):
			readQuorum(sentence[start:end], i-start)
		case t.class == majority && (sentence[:start].hasThreshold() || sentence[:start].has(pointer)) && sentence[i:end].has(approve):
			readMajority(sentence, start, i)
		case t.isFigure(figure.Fraction) && t.figure.Value.IntPart() == 2 && t.figure.Denominator == 3:
			readTwoThirds(sentence, i)
		}
	}
}

// readMajority takes a vote for its body, after a threshold that may name no other: …须经非关联董事过半数通过.
func readMajority(sentence tokens, start, i int) {
	voters := sentence[start:i]
	switch {
	case slices.ContainsFunc(sentence[i:], func(t token) bool { return t.isFigure(figure.Fraction) }), voters.has(independent):
	case voters.has(directors):
		sentence.rule(i, &verdict{approver: model.Directors, weak: true})
	case voters.has(holding) && voters.has(present):
		sentence.rule(i, &verdict{approver: model.Shareholders, weak: true})
	}
}

func readQuorum(phrase tokens, i int) {
	c := phrase[:i].lastIndex(cmpBefore)
	if c < 0 || phrase[c].value != string(model.Below) || !phrase.has(directors) {
		return
	}
	count := strconv.FormatInt(phrase[i].figure.Value.IntPart(), 10)
	end := len(phrase)
	if stop := phrase[i:].index(must, send, by); stop >= 0 {
		end = i + stop
	}
	phrase[:end].mute()
	phrase[i].meaning = meaning{fact, fewerDirectors + count}
}

// fewerDirectors starts the value of a fact that gives the least number of unrelated directors.
const fewerDirectors = "directors<"

func readTwoThirds(sentence tokens, i int) {
	const passable = 8
	voter := sentence.at(sentence.skip(i+1, 1, cmpAfter, of, filler))
	for j := i - 1; !voter.is(directors, who, independent, holder, holding, body) && j >= i-passable && !sentence.at(j).isBreak(); j-- {
		voter = sentence[j]
	}
	switch {
	case voter.is(holder, holding) || voter.value == string(model.Shareholders):
		v := dutyOf(model.SpecialResolution)
		if sentence[:i].hasThreshold() {
			v.approver, v.weak = model.Shareholders, true
		}
		sentence.rule(i, v)
	case voter.is(directors, who, body):
		v := dutyOf(model.BoardTwoThirds)
		if sentence.has(majority) && sentence.has(present) {
			v = dutyOf(model.BoardDoubleVote)
		}
		v.approver, v.weak = model.Directors, true
		sentence.rule(i, v)
	}
}
