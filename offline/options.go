package offline

import (
	"fmt"
	"time"
)

// DefaultMemoryLimit is the memory limit, in bytes, when [Options] sets none.
const DefaultMemoryLimit int64 = 2 << 30

// Options tunes [Solve]. The zero value is ready to use.
type Options struct {
	// Effort bounds the counted work. The default is [Standard].
	Effort Effort
	// TimeLimit, unless 0, ends the work early. A result cut short depends on the machine.
	TimeLimit time.Duration
	// MemoryLimit bounds the bytes of price tables and search states; 0 means [DefaultMemoryLimit].
	// Prices need 140 bytes per item; with less, the result is that of [Lemma1Only]. Tolls, which
	// tighten the bound at unit costs, are left out unless there is room for several times that.
	MemoryLimit int64
	// Workers is the most goroutines that work on the instance; 0 means one per core. It never
	// changes a result that was not cut short.
	Workers int
	// Memo, if set, remembers results across calls.
	Memo *Memo
	// Progress, if set, is called whenever the bracket moves, one call at a time. It should be quick.
	Progress func(Progress)
	// Costs, if set, gives each switch a cost, and all bounds are then totals of those.
	Costs *Costs
	// Worked, if set, is told the share of the effort's work that is done, from 0 to 1, whenever it has grown by a
	// thousandth. It may be called from several goroutines at once. The effort [Proven] has no end, and reports nothing.
	Worked func(share float64)
	// Rules, if any, limit the schedules. All bounds then include purges, and the schedule is in [Result.Blocks].
	Rules Rules
}

// Progress is the bracket on the optimum, in switches or costs, after Elapsed time.
type Progress struct {
	Lower, Upper int
	Elapsed      time.Duration
}

func (o Options) check() error {
	switch {
	case !o.Effort.valid():
		return fmt.Errorf("unknown effort %d; choose one of %v", int(o.Effort), Efforts())
	case o.TimeLimit < 0:
		return fmt.Errorf("time limit is %v; it must be positive, or 0 for none", o.TimeLimit)
	case o.MemoryLimit < 0:
		return fmt.Errorf("memory limit is %d bytes; it must be positive, or 0 for the default", o.MemoryLimit)
	case o.Workers < 0:
		return fmt.Errorf("worker count is %d; it must be positive, or 0 for one per core", o.Workers)
	}
	return nil
}
