package ledgerfile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/fold"
)

var (
	// codePrefix finds an account's code before a name: "C001 ", "[1001]", "客户:01.02-".
	codePrefix = pattern(`^(?:(?:客户|供应商|客商|往来单位)[:：] *)?`,
		`(?:[\[【(（][A-Za-z\d._-]*\d[A-Za-z\d._-]*[\]】)）] *`,
		`|[A-Za-z]{0,4}[-_.]?\d[\d._-]+[ \-_/:：、]+|[A-Za-z]{0,4}(?:0\d|\d{4})[\d.]*)?`)
	aliasRemark = pattern(`\((?:以下|下)?(?:简称|称|原名称?|曾用名|现名|更名为|原)[为:]?"?([^()"]+)"?\)`)
	trailingTag = pattern(`(公司|企业|中心|厂)\((?:[a-z]*\d[\da-z.-]*|关联方|客户|供应商)\)$`,
		`|(公司)[-_/]?[a-z]*\d[\d.-]*$|(?:先生|女士)$`)
	office    = pattern(`^(董事长?|监事|总经理|高管|股东|实际控制人|总|本人|个人)$`)
	legalForm = pattern(`(股份)?有限(责任)?公司$|(股份)?公司$|有限合伙$|(co|company)?(ltd|limited|inc)$`)
)

// splitName takes a code and a remark off a name, and gives the other name that the remark declares.
func splitName(name string) (key, alias string) {
	if strings.ContainsAny(name, "0123456789:：") {
		if rest := name[len(codePrefix().FindString(name)):]; strings.ContainsFunc(rest, isHan) {
			name = rest
		}
	}
	name = fold.Lower(name)
	if strings.Contains(name, "(") {
		if found := aliasRemark().FindStringSubmatch(name); found != nil && found[0] != name {
			name, alias = strings.Replace(name, found[0], "", 1), lettersOf(found[1])
		}
	}
	if strings.ContainsAny(name, "()0123456789生士") {
		name = trailingTag().ReplaceAllString(name, "$1$2")
	}
	if key = lettersOf(name); key == "" {
		return name, alias
	}
	return key, alias
}

func isHan(r rune) bool { return unicode.Is(unicode.Han, r) }

// nameKey is the same for names that surely are one party's.
func nameKey(name string) string {
	key, _ := splitName(name)
	return key
}

// party is a name that may be another's short form.
type party struct {
	key string
	// core lacks the legal form.
	core []rune
	// letters holds those of core, sorted.
	letters string
	// digits tell 一号基金 from 二号基金, however alike they are.
	digits string
	// full: it ends in 有限公司 or the like, and so is no short form. firm: it is no person's.
	full, firm bool
}

func newParty(key string) party {
	form := legalForm().FindString(key)
	p := party{key: key, core: []rune(strings.TrimSuffix(key, form))}
	p.firm = form != "" || companyWords().MatchString(key)
	p.letters = string(slices.Sorted(slices.Values(p.core)))
	p.full = strings.Contains(key, "有限") || strings.HasSuffix(key, "ltd")
	p.digits = strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return r
		}
		return -1
	}, key)
	return p
}

// mayBe reports that a name could stand for a longer one: 松风贸易 for 松风（上海）贸易有限公司.
func (short *party) mayBe(long *party) bool {
	switch {
	case short.digits != long.digits || len(short.core) > len(long.core) || short.key == long.key:
		return false
	case len(short.core) == len(long.core): // another legal form, or the town in another place
		return (short.firm || long.firm) && short.letters == long.letters && sharesStart(short, long)
	case short.full:
		return strings.HasPrefix(long.key, short.key) || strings.HasSuffix(long.key, short.key)
	case !long.firm && utf8.RuneCountInString(short.key) < 4: // a person, perhaps with an office
		rest, starts := strings.CutPrefix(long.key, short.key)
		return starts && office().MatchString(rest)
	}
	rest := short.core
	for _, r := range long.core {
		if len(rest) > 0 && r == rest[0] {
			rest = rest[1:]
		}
	}
	return len(rest) == 0 && sharesStart(short, long)
}

func sharesStart(short, long *party) bool { return strings.Contains(long.key, string(short.core[:2])) }

// alikeNames pairs the keys that may be one party's. It gives up, and says so, on a list too long and alike to compare.
func alikeNames(keys []string) (pairs [][2]string, complete bool) {
	type mark struct {
		letter rune
		digits string
	}
	parties, having := make([]party, len(keys)), map[mark][]int{}
	for i, key := range keys {
		parties[i] = newParty(key)
		for _, r := range parties[i].core {
			m := mark{r, parties[i].digits}
			if list := having[m]; len(list) == 0 || list[len(list)-1] != i {
				having[m] = append(list, i)
			}
		}
	}
	budget := 5_000_000
	for i := range parties {
		short := &parties[i]
		if len(short.core) < 2 {
			continue
		}
		rarest := slices.MinFunc(short.core, func(a, b rune) int {
			return len(having[mark{a, short.digits}]) - len(having[mark{b, short.digits}])
		})
		for _, j := range having[mark{rarest, short.digits}] {
			if budget--; budget < 0 {
				return pairs, false
			}
			if sameSize := len(short.core) == len(parties[j].core); (!sameSize || i < j) && short.mayBe(&parties[j]) {
				pairs = append(pairs, [2]string{short.key, parties[j].key})
			}
		}
	}
	return pairs, true
}

// sets joins keys into sets, each known by one of its members.
type sets map[string]string

func (s sets) find(key string) string {
	root := key
	for s[root] != "" {
		root = s[root]
	}
	for key != root {
		next := s[key]
		s[key], key = root, next
	}
	return root
}

// join makes the second key's set take in the first's.
func (s sets) join(from, to string) {
	if from, to = s.find(from), s.find(to); from != to {
		s[from] = to
	}
}
