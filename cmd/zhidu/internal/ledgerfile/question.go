package ledgerfile

import (
	"maps"
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Question is a column or a word, with what the user may say that it is.
type Question struct {
	// Key is its key in a [Mapping], and Answer what the mapping says.
	Key, Answer string
	// Taken is how it was read without an answer; it is empty where it was not understood.
	Taken   say.Text
	Choices []Choice
}

// Choice is one answer to a question.
type Choice struct {
	Value string
	Label say.Text
}

// mostQuestions keeps a form short. The rest are asked once these are answered.
const mostQuestions = 60

func wordChoices(role string) (choices []Choice) {
	switch field := model.Fact(role).Field(); {
	case role == colApprovedBy:
		for _, a := range approvers {
			choices = append(choices, Choice{a.label.Zh, a.label})
		}
	case role == colBody || role == colRelated || field.Type == model.FlagField:
		choices = []Choice{{"是", say.T("是", "yes")}, {"否", say.T("否", "no")}}
	default:
		for _, c := range field.Choices {
			choices = append(choices, Choice{c.Label.Zh, c.Label})
		}
	}
	return choices
}

// understand reads a word by the user's meaning for it, or else by its own. One that fails becomes a question.
func (r *reader) understand(word, role string, read func(string) error) error {
	meant, said := r.mapping.meant(word)
	if said && read(meant) == nil {
		if !r.hasAsked(word) {
			r.ask(Question{Key: word, Answer: meant, Choices: wordChoices(role)})
		}
		return nil
	}
	err := read(word)
	if err == nil {
		return nil
	}
	choices := wordChoices(role)
	if len(choices) == 0 || isErrorValue(word) || isDitto(word) || word == "=" {
		return err
	}
	r.ask(Question{Key: word, Choices: choices})
	if role == colKind || role == colParty || role == string(model.FactCircumstance) {
		r.unknownRoles[role] = true
	}
	return err
}

func (r *reader) hasAsked(word string) bool {
	return slices.ContainsFunc(r.words, func(q Question) bool { return q.Key == word })
}

func (r *reader) ask(q Question) {
	if !r.hasAsked(q.Key) && len(r.words) < mostQuestions {
		r.words = append(r.words, q)
	}
}

func (r *reader) askName(short, long string) {
	one := Choice{long, say.Both("即“%s”", "the same as %q", excerpt(long))}
	if i := slices.IndexFunc(r.words, func(q Question) bool { return q.Key == short }); i >= 0 {
		if q := &r.words[i]; !slices.Contains(q.Choices, one) && len(q.Choices) < mostListed {
			q.Choices = append(q.Choices, one)
		}
		return
	}
	r.ask(Question{Key: short, Choices: []Choice{{short, say.T("是另一方", "a party of its own")}, one}})
}

// wordAdvice says how to go on from words that were not understood.
func (r *reader) wordAdvice() (advice []error) {
	for _, role := range slices.Sorted(maps.Keys(r.unknownRoles)) {
		var labels []say.Text
		for _, c := range wordChoices(role) {
			labels = append(labels, say.T("“"+c.Label.Zh+"”", c.Label.En))
		}
		advice = append(advice, say.Err("%v可以是：%v", "a %v is one of: %v", roleLabel(role), listOf(labels)))
	}
	if i := slices.IndexFunc(r.words, func(q Question) bool { return q.Answer == "" }); i >= 0 {
		advice = append(advice, say.Err("不改台账也可以：指定这些词的含义（如 --word %s=含义）",
			"or leave the ledger as it is, and say what a word means (as in --word %s=MEANING)",
			excerpt(r.words[i].Key)))
	}
	return advice
}

// questions lists the columns and words that the user may speak of. Answers that this file has no use for are kept.
func (r *reader) questions() (columns, words []Question) {
	var choices []Choice
	for _, role := range roles() {
		choices = append(choices, Choice{role.label.Zh, role.label})
	}
	listed := map[string]bool{}
	blocks := slices.Clone(r.blocks)
	slices.SortStableFunc(blocks, func(a, b *block) int { return int(a.table - b.table) })
	for _, b := range blocks {
		if b.table == unknown && r.faultCount == 0 {
			continue
		}
		for _, c := range b.columns[:min(len(b.columns), mostQuestions)] {
			q := Question{Key: b.keyFor(c), Choices: choices}
			switch {
			case c.chosen:
				q.Answer = roleLabel(c.role).Zh
			case c.used || b.table == unknown && deals.takes(c.role):
				q.Taken = roleLabel(c.role)
			case c.role != "":
				q.Taken = say.T("不使用", "not used")
			}
			if !listed[q.Key] && len(columns) < mostQuestions {
				columns, listed[q.Key] = append(columns, q), true
			}
		}
	}
	return withAnswers(columns, r.mapping.Columns), withAnswers(r.words, r.mapping.Words)
}

func withAnswers(questions []Question, answers map[string]string) []Question {
	for _, key := range slices.Sorted(maps.Keys(answers)) {
		if !slices.ContainsFunc(questions, func(q Question) bool { return q.Key == key }) {
			questions = append(questions, Question{Key: key, Answer: answers[key]})
		}
	}
	for i := range questions {
		q := &questions[i]
		if q.Answer != "" && !slices.ContainsFunc(q.Choices, func(c Choice) bool { return c.Value == q.Answer }) {
			q.Choices = append(slices.Clip(q.Choices), Choice{q.Answer, same(q.Answer)})
		}
	}
	return questions
}
