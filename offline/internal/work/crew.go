package work

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// A search hands out tasks several times a millisecond, and waking a core takes a good part of that. So
// whoever runs out of work watches for more this long before going to sleep.
const lingering = 500 * time.Microsecond

// A job is one call of Each.
type job struct {
	run        func(worker, task int)
	workers    int
	tasks      int64
	next, done atomic.Int64
	pending    sync.WaitGroup // one for each task
}

func (j *job) work(worker int) {
	for task := j.next.Add(1) - 1; task < j.tasks; task = j.next.Add(1) - 1 {
		j.run(worker, int(task))
		j.done.Add(1)
		j.pending.Done()
	}
}

// crew is the helpers of one meter. None outlives its last job by more than lingering.
type crew struct {
	job    atomic.Pointer[job]
	active []atomic.Bool // by worker; the caller is worker 0
}

// do returns when all tasks are done.
func (c *crew) do(workers, tasks int, run func(worker, task int)) {
	j := &job{run: run, workers: workers, tasks: int64(tasks)}
	j.pending.Add(tasks)
	c.job.Store(j)
	// A helper that leaves just now misses this job, which only makes it slower.
	for worker := 1; worker < workers; worker++ {
		if c.active[worker].CompareAndSwap(false, true) {
			go c.help(worker)
		}
	}
	j.work(0)
	linger(func() bool { return j.done.Load() == j.tasks })
	j.pending.Wait()
}

func (c *crew) help(worker int) {
	defer c.active[worker].Store(false)
	for last := (*job)(nil); linger(func() bool { return c.job.Load() != last }); {
		if last = c.job.Load(); worker < last.workers {
			last.work(worker)
		}
	}
}

// linger reports whether something came to pass in time.
func linger(happened func() bool) bool {
	for began := time.Now(); !happened(); runtime.Gosched() {
		if time.Since(began) > lingering {
			return false
		}
	}
	return true
}
