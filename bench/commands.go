package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

func (b *bench) compare() ([]figure, error) {
	if err := need("gzip"); err != nil {
		return nil, err
	}
	m, wording, err := b.author()
	if err != nil {
		return nil, err
	}
	all, tenth := filepath.Join(b.folder, "all"), filepath.Join(b.folder, "tenth")
	size, err := writeMarket(m, all, b.policies)
	if err != nil {
		return nil, err
	}
	if _, err := writeMarket(m, tenth, b.policies/10); err != nil {
		return nil, err
	}
	compare := func(folder string) job { return job{{b.zhidu, "compare", folder, "-o", folder + ".json"}} }
	jobs := []job{compare(all), {{"gzip", "-6", "-c", all + ".txt"}}, compare(tenth)}
	if b.uncached != "" {
		jobs = append(jobs, job{{b.uncached, "compare", all, "-o", all + "-uncached.json"}})
	}
	costs, err := race(b.runs, jobs...)
	if err != nil {
		return nil, err
	}
	if err := comparedAll(all+".json", b.policies); err != nil {
		return nil, err
	}
	name := fmt.Sprintf("`compare` of %d policies in %s (%.0f MB) to JSON", b.policies, wording, float64(size)/1e6)
	figures := []figure{
		against(name, costs[0], "`gzip -6`", costs[1], 4),
		against("the same, against a tenth of the files", costs[0], fmt.Sprintf("%d policies", b.policies/10), costs[2], 12),
	}
	if peak := costs[0].peak; peak > 0 {
		figures = append(figures, figure{name: "its peak memory", zhidu: fmt.Sprintf("%d MB", peak/1e6), target: "< 1 GB", met: peak < 1e9})
	}
	if b.uncached != "" {
		figures = append(figures, against("all of them, with no cache of clauses", costs[3], "`gzip -6`", costs[1], 4))
	}
	return figures, nil
}

// comparedAll makes sure that no time was saved by skipping files.
func comparedAll(path string, want int) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var result struct{ Policies []struct{} }
	if err := json.Unmarshal(data, &result); err != nil {
		return err
	}
	if len(result.Policies) != want {
		return fmt.Errorf("compared %d policies of %d", len(result.Policies), want)
	}
	return nil
}

func (b *bench) pdf() ([]figure, error) {
	if b.corpus == "" {
		return nil, skip("ZHIDU_CORPUS is not set")
	}
	if err := need("pdftotext"); err != nil {
		return nil, err
	}
	var own, baseline job
	err := filepath.WalkDir(b.corpus, func(path string, _ fs.DirEntry, err error) error {
		if strings.EqualFold(filepath.Ext(path), ".pdf") {
			own, baseline = append(own, []string{b.zhidu, "parse", path, "--format", "json"}), append(baseline, []string{"pdftotext", path, "-"})
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	if len(own) == 0 {
		return nil, skip("the corpus has no PDF")
	}
	// One run beforehand fills the caches, that of the compiled PDFium among them.
	if _, err := race(1, own, baseline); err != nil {
		return nil, err
	}
	costs, err := race(b.runs, own, baseline)
	if err != nil {
		return nil, err
	}
	return []figure{against(fmt.Sprintf("`parse` of %d PDFs, a process each", len(own)), costs[0], "`pdftotext`", costs[1], 2)}, nil
}

func (b *bench) eval() ([]figure, error) {
	m, wording, err := b.author()
	if err != nil {
		return nil, err
	}
	folder := filepath.Join(b.folder, "one")
	size, err := writeMarket(m, folder, 1)
	if err != nil {
		return nil, err
	}
	eval := []string{b.zhidu, "eval", folder + ".txt", "--party", "法人", "--amount", "9亿", "--net-assets", "6亿",
		"--total-assets", "10亿", "--market-value", "20亿"}
	if answer, err := exec.Command(eval[0], eval[1:]...).CombinedOutput(); err != nil || !strings.Contains(string(answer), "审批：股东会") {
		return nil, fmt.Errorf("the deal did not go to the meeting: %s", answer)
	}
	const limit, repeats = 50 * time.Millisecond, 10
	costs, err := race(b.runs*repeats, job{eval}, job{{b.zhidu, "--version"}})
	if err != nil {
		return nil, err
	}
	return []figure{{
		name:  fmt.Sprintf("`eval` of one deal from %d kB in %s, whole process", size/1000, wording),
		zhidu: costs[0].String(), baseline: "`zhidu --version`: " + costs[1].String(),
		target: "< 50 ms", met: costs[0].wall < limit,
	}}, nil
}
