// Bench measures each of Zhidu's speed targets beside its baseline, in one run, and prints a Markdown table.
// It is a module of its own, so that the product does not depend on its peers. Run it with `make bench`.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"strings"
)

// bench holds the settings of a run.
type bench struct {
	zhidu, uncached, corpus, folder string
	policies, runs                  int
}

// figure is one row of the table.
type figure struct {
	name, zhidu, baseline, result, target string
	met                                   bool
}

// skip says why a measurement cannot be made on this machine.
type skip string

func (s skip) Error() string { return string(s) }

func main() {
	log.SetFlags(0)
	var b bench
	flag.StringVar(&b.zhidu, "zhidu", "../bin/zhidu", "the program to measure")
	flag.StringVar(&b.uncached, "uncached", "", "the same program, built without its cache of parsed clauses")
	flag.StringVar(&b.corpus, "corpus", "", "a folder with real policies in policies/*.txt, and PDF files below it")
	flag.StringVar(&b.folder, "keep", "", "generate the policies in this folder and leave them there, for profiling")
	flag.IntVar(&b.policies, "policies", 5400, "how many policies to compare")
	flag.IntVar(&b.runs, "runs", 3, "how often to repeat each measurement; the median counts")
	only := flag.String("only", "compare,pdf,decision,eval,ledger", "the measurements to make")
	flag.Parse()
	if b.policies < 20 || b.runs < 1 {
		log.Fatal("-policies must be 20 or more, and -runs 1 or more")
	}
	if err := b.run(strings.Split(*only, ",")); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) run(names []string) (err error) {
	if b.folder == "" {
		if b.folder, err = os.MkdirTemp("", "zhidu-bench"); err != nil {
			return err
		}
		defer os.RemoveAll(b.folder)
	}
	measurements := map[string]func() ([]figure, error){
		"compare": b.compare, "pdf": b.pdf, "decision": b.decision, "eval": b.eval, "ledger": b.ledger,
	}
	if i := slices.IndexFunc(names, func(name string) bool { return measurements[name] == nil }); i >= 0 {
		return fmt.Errorf("unknown measurement %q", names[i])
	}
	fmt.Printf("%s, %d cores, %s/%s, %s; median of %d\n\n", processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version(), b.runs)
	fmt.Print("| Figure | Zhidu | Baseline | Result | Target | Met |\n|---|---|---|---|---|---|\n")
	var failures []error
	for _, name := range names {
		figures, err := measurements[name]()
		if reason := skip(""); errors.As(err, &reason) {
			fmt.Printf("| %s | not measured: %s | | | | |\n", name, reason)
		} else if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", name, err))
		}
		for _, f := range figures {
			fmt.Printf("| %s | %s | %s | %s | %s | %s |\n", f.name, f.zhidu, f.baseline, f.result, f.target, map[bool]string{true: "yes", false: "**no**"}[f.met])
		}
	}
	return errors.Join(failures...)
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(info)) {
		if key, name, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(name)
		}
	}
	return "unknown processor"
}
