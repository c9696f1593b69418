package load

import (
	"cmp"
	"os"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/segment"
)

// partSign stands between a file and the number of a policy in it, or words of its company or title: 汇编.pdf#2.
const partSign = "#"

// cutChoice parts an argument into a file and a choice among its policies, unless a file has that very name.
func cutChoice(arg string) (path, choice string) {
	at := strings.LastIndex(arg, partSign)
	if _, err := os.Lstat(arg); at < 0 || err == nil {
		return arg, ""
	}
	if _, err := os.Lstat(arg[:at]); err != nil && arg[:at] != Stdin {
		return arg, ""
	}
	return arg[:at], arg[at+len(partSign):]
}

// documentsIn parses the policies of a text that a choice names, or all of them. One of several is named by its number.
func documentsIn(text corpus.Text, choice string) (chosen []*segment.Document, err error) {
	all := segment.ParseAll(text)
	for i, d := range all {
		number := strconv.Itoa(i + 1)
		if len(all) > 1 {
			d.Source.Name += partSign + number
		}
		_, notNumber := strconv.Atoi(choice)
		isNamed := notNumber != nil && strings.Contains(fold.String(d.Company+d.Title), fold.String(choice))
		if choice == number || isNamed {
			chosen = append(chosen, d)
		}
	}
	if len(chosen) == 0 {
		return nil, say.Err("其中没有“%s”这一份制度，只有：%s", "holds no policy %q, only:%s", choice, contents(all))
	}
	return chosen, nil
}

func contents(documents []*segment.Document) string {
	const mostListed = 40
	var list strings.Builder
	for _, d := range documents[:min(len(documents), mostListed)] {
		list.WriteString("\n  " + strings.TrimSpace(d.Source.Name+"  "+strings.TrimSpace(d.Company+" "+d.Title)))
	}
	if len(documents) > mostListed {
		list.WriteString("\n  …")
	}
	return list.String()
}

// Contents lists the policies of one file, a line each, by the names that choose them.
func Contents(items []*Item) string {
	documents := make([]*segment.Document, len(items))
	for i, item := range items {
		documents[i] = item.Document
	}
	return contents(documents)
}

func only(name string, items []*Item, err error) (*Item, error) {
	switch {
	case err != nil:
		return nil, err
	case len(items) > 1:
		return nil, say.Err("%s：其中有 %d 份制度，此处只需要一份；请在文件名后加 #序号 指明：%s",
			"%s: holds %d policies, and one is needed here; add #NUMBER to the file's name:%s", name, len(items),
			Contents(items))
	}
	return items[0], nil
}

// checkTogether refuses policies of one file that cannot all be in force in one company.
func checkTogether(name string, items []*Item) error {
	company, titles := "", map[string]bool{}
	for _, item := range items {
		own := fold.String(item.Document.Company)
		if company = cmp.Or(company, own); own != "" && own != company {
			return say.Err("%s：其中有不止一家公司的制度；请在文件名后加 #序号 或 #公司名 指明：%s",
				"%s: holds the policies of more than one company; add #NUMBER or #COMPANY to the file's name:%s",
				name, Contents(items))
		}
	}
	for _, item := range items {
		title := fold.String(item.Document.Title)
		if titles[title] && title != "" {
			return say.Err("%s：其中有同一制度的不止一个版本；请在文件名后加 #序号 指明：%s",
				"%s: holds more than one version of a policy; add #NUMBER to the file's name:%s", name, Contents(items))
		}
		titles[title] = true
	}
	return nil
}
