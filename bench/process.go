package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os/exec"
	"slices"
	"time"
)

// job is commands that run one after another, with their output discarded.
type job [][]string

// cost is what a job took. peak is the most memory that any of its processes held, in bytes; 0 where unknown.
type cost struct {
	wall, processor time.Duration
	peak            int64
}

func (j job) run() (c cost, err error) {
	for _, args := range j {
		var complaints bytes.Buffer
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Stderr = &complaints
		start := time.Now()
		if err := cmd.Run(); err != nil {
			return c, fmt.Errorf("%v: %w: %s", args, err, &complaints)
		}
		c.wall += time.Since(start)
		c.processor += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
		c.peak = max(c.peak, peakMemory(cmd.ProcessState))
	}
	return c, nil
}

// race gives each job's median time and highest peak. The jobs take turns, so that a busy spell slows them alike.
func race(runs int, jobs ...job) ([]cost, error) {
	costs := make([]cost, len(jobs))
	walls, processors := make([][]time.Duration, len(jobs)), make([][]time.Duration, len(jobs))
	for range runs {
		for i, j := range jobs {
			c, err := j.run()
			if err != nil {
				return nil, err
			}
			walls[i], costs[i].peak = append(walls[i], c.wall), max(costs[i].peak, c.peak)
			processors[i] = append(processors[i], c.processor)
		}
	}
	for i := range costs {
		costs[i].wall, costs[i].processor = median(walls[i]), median(processors[i])
	}
	return costs, nil
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

// String gives the processor time too, which shows whether the machine was busy with other work.
func (c cost) String() string { return fmt.Sprintf("%s (CPU %s)", brief(c.wall), brief(c.processor)) }

func brief(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}

// against makes the row of a cost that may be at most limit times its baseline's.
func against(name string, own cost, baselineName string, baseline cost, limit float64) figure {
	ratio := own.wall.Seconds() / baseline.wall.Seconds()
	return figure{name, own.String(), baselineName + ": " + baseline.String(), fmt.Sprintf("%.2f×", ratio), fmt.Sprintf("≤ %g×", limit), ratio <= limit}
}

func need(program string) error {
	if _, err := exec.LookPath(program); err != nil {
		return skip(program + " is not installed")
	}
	return nil
}
