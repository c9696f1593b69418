package load

import (
	"context"
	"errors"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// Failure is a file of a batch that gave no result.
type Failure struct {
	Name string
	// Err names the file, and gives the cause.
	Err error
}

// Batch reads the sources on all cores, and hands each item to work in the goroutine that read it. Only what work
// returns is kept, so a caller that drops the document holds one text a core. Results and failures keep the order of
// the sources. An error or a panic, in reading or in work, fails that file alone; err is set only where ctx ends.
func Batch[T any](ctx context.Context, l *Loader, sources []Source, work func(*Item) (T, error)) (results []T, failures []Failure, err error) {
	step := func() {}
	if l.Progress != nil {
		var finish func()
		step, finish = l.Progress(len(sources))
		defer finish()
	}
	values, errs := make([][]T, len(sources)), make([]error, len(sources))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, source := range sources {
		if ctx.Err() != nil {
			break
		}
		group.Go(func() error {
			values[i], errs[i] = process(ctx, l, source, work)
			step()
			return nil
		})
	}
	_ = group.Wait() // each file keeps its own error
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	results = make([]T, 0, len(sources))
	for i, err := range errs {
		switch {
		case err == nil:
			results = append(results, values[i]...)
		case errors.Is(err, errOwnOutput) && l.SkipOwn != nil:
			l.SkipOwn(sources[i].Name)
		default:
			failures = append(failures, Failure{Name: sources[i].Name, Err: err})
		}
	}
	return results, failures, nil
}

func process[T any](ctx context.Context, l *Loader, source Source, work func(*Item) (T, error)) (all []T, err error) {
	defer survive(source.Name, &err)
	items, err := l.read(ctx, source)
	if err != nil {
		return nil, err
	}
	for _, item := range items {
		value, err := work(item)
		if err != nil {
			return nil, named(item.Name, err)
		}
		all = append(all, value)
	}
	return all, nil
}
