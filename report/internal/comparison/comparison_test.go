package comparison

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/internal/cells/laddertest"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/model"
)

var formats = map[string]func(io.Writer, *survey.Survey, say.Lang) error{"html": HTML, "xlsx": XLSX, "md": Markdown, "text": Text}

func company(name, op string, more ...string) *model.Policy {
	p := laddertest.Policy(name, model.RelatedParty, append([]string{
		"board: party natural & amount " + op + " 30万",
		fmt.Sprintf("board: party legal & amount %[1]s 300万 & amount %[1]s 0.5%% net_assets", op),
		"shareholders: party legal natural & amount >= 3000万 & amount >= 5% net_assets",
	}, more...)...)
	p.File, p.Board = name+".txt", model.SSEMain
	p.Provisions = []model.Provision{{Topic: model.TopicRecords, Category: "retention", Value: "10y", Source: model.Source{Label: "9", Quote: "ten years"}}}
	for i := range p.Rules {
		p.Rules[i].Source.Label = "art. " + p.Rules[i].ID
	}
	return p
}

func market(size int) []*model.Policy {
	policies := []*model.Policy{company("Rare", ">", "chairman")}
	for i := 1; i < size; i++ {
		policies = append(policies, company(fmt.Sprintf("Firm%03d", i), ">=", "general_manager"))
	}
	return policies
}

func surveyOf(t *testing.T, options survey.Options, policies ...*model.Policy) *survey.Survey {
	t.Helper()
	s, err := survey.Of(policies, []survey.Unreadable{{File: "scan.pdf", Cause: say.T("scan.pdf：损坏", "scan.pdf: corrupt")}}, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func render(t *testing.T, format string, s *survey.Survey, lang say.Lang) string {
	t.Helper()
	var out bytes.Buffer
	if err := formats[format](&out, s, lang); err != nil {
		t.Fatalf("%s: %v", format, err)
	}
	return out.String()
}

func TestEverySizeRendersTheSameTwice(t *testing.T) {
	empty := &model.Policy{File: "notice.txt"}
	options := survey.Options{AsOf: time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC)}
	for _, policies := range [][]*model.Policy{{empty}, market(1), market(2), append(market(3), empty), market(26)} {
		first, second := surveyOf(t, options, policies...), surveyOf(t, options, policies...)
		for format := range formats {
			got := render(t, format, first, say.Zh)
			if got != render(t, format, second, say.Zh) {
				t.Errorf("%s of %d policies differs between runs", format, len(policies))
			}
			if format != "xlsx" && (!strings.Contains(got, "无法读取：损坏") || strings.Contains(got, "%!")) {
				t.Errorf("%s of %d policies lacks the unreadable file, or has a bad format", format, len(policies))
			}
		}
	}
}

func TestEnglishHasNoChinese(t *testing.T) {
	for _, size := range []int{2, 5, 26} {
		s := surveyOf(t, survey.Options{Focus: "Rare"}, market(size)...)
		for _, format := range []string{"html", "md", "text"} {
			// The quotes of these policies are their rules, whose amounts are in 万.
			got := strings.ReplaceAll(render(t, format, s, say.En), "万", "")
			if i := strings.IndexFunc(got, func(r rune) bool { return unicode.Is(unicode.Han, r) }); i >= 0 || strings.Contains(got, "%!") {
				t.Errorf("%s of %d policies: %.60s", format, size, got[max(i, strings.Index(got, "%!")):])
			}
		}
	}
}

const hostile = "=1+1</script><b>|x|\x1b[31m"

func hostileSurvey(t *testing.T) *survey.Survey {
	t.Helper()
	policies := market(2)
	for _, p := range policies {
		p.Rules[0].Source.Quote, p.Articles = hostile, []model.Article{{Number: "1", Text: hostile + p.File}}
	}
	policies[0].Company, policies[0].Rules[0].Source.Corrected = hostile, true
	return surveyOf(t, survey.Options{}, policies...)
}

func TestTextStaysTextAndCorrectionsAreMarked(t *testing.T) {
	s := hostileSurvey(t)
	page, notes := render(t, "html", s, say.Zh), render(t, "md", s, say.Zh)
	if strings.Contains(page, "<b>|x|") || strings.Count(page, "</script>") != 2 {
		t.Error("a name or a quote became HTML")
	}
	if !strings.Contains(notes, `\</script>\<b>\|x\|`) || strings.Contains(notes+render(t, "text", s, say.Zh), "\x1b") {
		t.Error("a name became Markdown or a terminal code")
	}
	if !strings.Contains(page, "art. 1（已更正）") || !strings.Contains(notes, "art. 1（已更正）") {
		t.Error("a corrected rule is not marked")
	}
}

func TestWorkbookHoldsRealNumbersAndQuotes(t *testing.T) {
	file, err := excelize.OpenReader(strings.NewReader(render(t, "xlsx", hostileSurvey(t), say.En)))
	if err != nil {
		t.Fatal(err)
	}
	limits, _ := file.GetRows("Thresholds as numbers", excelize.Options{RawCellValue: true})
	if got := limits[2][4:11]; !slices.Equal(got, []string{"related entity", "amount", "3000000", "no", "0.005", "no", "net assets"}) {
		t.Errorf("the board's limit: %q", got)
	}
	quotes, _ := file.GetRows("Quotes")
	if got := quotes[1]; got[4] != "art. 1 (corrected)" || !strings.HasPrefix(got[6], "=1+1</script>") {
		t.Errorf("the first quote: %q", got)
	}
	if sheets := file.GetSheetList(); !slices.Contains(sheets, "Approval ladder") || !slices.Contains(sheets, "Record keeping") {
		t.Errorf("sheets: %q", sheets)
	}
}

func TestChartsShowWhoHasEachLine(t *testing.T) {
	gap := company("Gap", ">", "chairman: amount < 30万")
	s := view{surveyOf(t, survey.Options{}, append(market(2), gap)...), say.En}.Sections()[0]
	for shown, want := range []string{"lower", "higher", "neither"} {
		individuals := s.Drawings(shown)[1]
		if first := individuals.Edges[0]; first.Class != want || first.Y1 != plotHeight || first.Y2 != 0 || individuals.Along[0].Text != "0.3m" {
			t.Errorf("chart %d: %+v, %+v", shown, individuals.Edges, individuals.Along)
		}
	}
}

func TestPercentagesNeverRoundToNoneOrAll(t *testing.T) {
	for part, want := range map[Part]string{{0, 400}: "0%", {1, 400}: "<1%", {1, 3}: "33%", {399, 400}: ">99%", {400, 400}: "100%"} {
		if part.String() != want {
			t.Errorf("%d of %d: %s", part.Count, part.Total, part)
		}
	}
}

// useThePage runs after the page's own script, and leaves what it saw in the title.
const useThePage = `<script>
const seen = [];
const type = (input, text) => { input.value = text; input.dispatchEvent(new Event("input", {bubbles: true})); };
one(".matrix td button").click();
seen.push(one("#words").open, one("#words blockquote").textContent.includes("natural"));
one("#words").close();
seen.push(all("[data-directory] tbody tr").length);
type(one("[data-directory] [name=query]"), "FIRM01");
seen.push(all("[data-directory] tbody tr").length);
all(".camps .bar")[1].click();
seen.push(one("[data-directory] tbody").textContent.slice(0, 4));
one("[data-directory] tbody button").click();
seen.push(one("#words-body").textContent.includes("ten years"));
type(one("[data-matrix] [name=query]"), "how long");
seen.push(all(".point:not([hidden])").length);
document.title = seen.join();
</script>`

func TestPageWorksInABrowser(t *testing.T) {
	browser, flags := testenv.Chromium(t)
	folder := t.TempDir()
	path := filepath.Join(folder, "report.html")
	if err := os.WriteFile(path, []byte(render(t, "html", surveyOf(t, survey.Options{}, market(30)...), say.En)+useThePage), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{"--headless", "--user-data-dir=" + filepath.Join(folder, "profile"), "--dump-dom"}
	for _, flag := range flags {
		args = append(args, "--"+flag)
	}
	dom, err := exec.CommandContext(t.Context(), browser, append(args, path)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	if got, want := regexp.MustCompile(`<title>.*</title>`).FindString(string(dom)), "<title>true,true,15,10,Rare,true,1</title>"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
