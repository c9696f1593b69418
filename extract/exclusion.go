package extract

import (
	"slices"
)

// readExclusions makes one token of each 除…外 and …除外.
func readExclusions(sentence tokens) {
	for i := 0; i < len(sentence); i++ {
		switch t := sentence[i]; {
		case t.class == except:
			end := i + 1
			for end < len(sentence) && !sentence[end].is(outside, semicolon, colon) {
				end++
			}
			if sentence.at(end).class != outside {
				_, end = sentence.phrase(i)
				end--
			}
			if isAdditive(sentence, i, end) {
				sentence[i].class, sentence[end].class = must, filler
			} else {
				foldExclusion(sentence[i : end+1])
			}
		case t.class == excepted:
			foldExclusion(sentence[exceptionStart(sentence, i) : i+1])
		case t.class == outside && t.text != "外":
			start, _ := sentence.phrase(i)
			start += sentence[start:i].lastIndex(limitTest, exclusion) + 1
			if verb := sentence[start:i].lastIndex(approve); verb >= 0 && sentence.next(start+verb).is(back, reference, dealClass) {
				start += verb + 1 // 授权董事长决定上述范围以外的
			} else if verb := sentence[start:i].index(approve); verb >= 0 && sentence[start:start+verb].only(filler, may) && sentence[start+verb:i].has(body) {
				start += verb + 1 // 有权批准须由董事会审议以外的
			} else if other := sentence[start:i].lastIndex(body); other > 0 && sentence.at(start+other-1).class == approve && sentence[start:start+other].only(filler, may, body, approve, grant) {
				start += other // 董事会负责审批股东会权限以外的
			}
			foldExclusion(sentence[start : i+1])
		case t.is(exclude, notIn) && t.value == "" && sentence.next(i).is(kind, circumstance, routine, special):
			foldExclusion(sentence[i:sentence.skip(i+1, 1, filler, kind, circumstance, routine, special, enum, also, or)])
		}
	}
}

// isAdditive tells 除应当披露外，还应… (besides) from 除应由股东会批准的以外 (except).
func isAdditive(sentence tokens, start, end int) bool {
	span := sentence[start : end+1]
	following := sentence.skip(end+1, 1, comma, filler)
	if end == start || sentence.at(end+1).class == of || span.previous(len(span)-1).is(of, deal, kind) {
		return false
	}
	next := sentence.at(following)
	return next.is(alsoMust, and) || slices.Contains([]string{"还应", "还须", "还需", "也应", "亦应", "尚需"}, next.text) ||
		span.has(disclose) && next.is(must, by, send)
}

// exceptionStart finds where the words before 除外 begin: at 但, or else with their phrase.
func exceptionStart(sentence tokens, i int) int {
	clause := sentence[:i].lastIndex(semicolon, colon) + 1
	if j := sentence[clause:i].lastIndex(but); j >= 0 && !sentence[clause+j:i].has(send) {
		return clause + j
	}
	start, _ := sentence.phrase(i)
	return start + sentence[start:i].lastIndex(ruling) + 1
}

// foldExclusion folds the span into one exclusion token.
func foldExclusion(span tokens) {
	inner := slices.Clone(span)
	span.mute()
	for i := range span {
		span[i].payload = nil
	}
	span[0].class, span[0].payload = exclusion, &payload{inner: inner}
}
