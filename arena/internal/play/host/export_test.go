package host

import "time"

// SetStartLimit changes the limit of processes that have started, so that a short one bears only on their exit.
func (h *Host) SetStartLimit(limit time.Duration) { h.limits.Start = limit }

// Cut makes the job's stretches end at these places.
func (job *Job) Cut(places ...int) { job.cuts = places }
