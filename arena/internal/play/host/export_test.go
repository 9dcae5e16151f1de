package host

// Cut makes the job's stretches end at these places.
func (job *Job) Cut(places ...int) { job.cuts = places }
