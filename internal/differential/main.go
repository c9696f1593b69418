// Differential decides a spread of deals under each document with two zhidu binaries, and lists how they differ.
//
//	go run ./internal/differential -old OLD -new NEW FILE...
package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"

	"github.com/zhidu-go/zhidu/model"
)

func main() {
	older := flag.String("old", "", "the zhidu binary of the last release")
	newer := flag.String("new", "bin/zhidu", "the zhidu binary to hold against it")
	count := flag.Int("deals", 2000, "deals for each document")
	flag.Parse()
	if *older == "" || flag.NArg() == 0 {
		flag.Usage()
		os.Exit(2)
	}
	status := 0
	for _, file := range flag.Args() {
		if err := compareOn(file, binary(*older), binary(*newer), *count); err != nil {
			fmt.Fprintf(os.Stderr, "%s: %v\n", file, err)
			status = 2
		}
	}
	os.Exit(status)
}

func compareOn(file string, older, newer binary, count int) error {
	oldPolicy, err := older.extract(file)
	if err != nil {
		return err
	}
	newPolicy, err := newer.extract(file)
	if err != nil {
		return err
	}
	deals := spread(count, oldPolicy, newPolicy)
	before, err := older.decide(file, deals)
	if err != nil {
		return err
	}
	after, err := newer.decide(file, deals)
	if err != nil {
		return err
	}
	found := differences(deals, before, after)
	fmt.Printf("%s: %d deals, %d kinds of difference\n", file, len(deals), len(found))
	for _, d := range found {
		fmt.Print(d)
	}
	return nil
}

// binary is the path of a zhidu.
type binary string

func (b binary) run(input []byte, args ...string) ([]byte, error) {
	var complaint bytes.Buffer
	cmd := exec.Command(string(b), append(args, "--format", "json", "--lang", "en")...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaint
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w: %s", b, args[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return output, nil
}

func (b binary) extract(file string) (*model.Policy, error) {
	output, err := b.run(nil, "extract", file)
	if err != nil {
		return nil, err
	}
	return model.Load(output)
}

func (b binary) decide(file string, deals []model.Deal) ([]model.Decision, error) {
	var input bytes.Buffer
	encoder := json.NewEncoder(&input)
	for _, deal := range deals {
		if err := encoder.Encode(deal); err != nil {
			return nil, err
		}
	}
	output, err := b.run(input.Bytes(), "eval", file, "--deals", "-")
	if err != nil {
		return nil, err
	}
	decisions := make([]model.Decision, len(deals))
	decoder := json.NewDecoder(bytes.NewReader(output))
	for i := range decisions {
		if err := decoder.Decode(&decisions[i]); err != nil {
			return nil, fmt.Errorf("%s eval, deal %d: %w", b, i+1, err)
		}
	}
	return decisions, nil
}
