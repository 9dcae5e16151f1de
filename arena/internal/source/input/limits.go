package input

import "fmt"

// The limits lie far above real use. They turn a wrong file, or a small gzip
// file that hides a huge one, into a quick error instead of a full memory.
const (
	MaxItems      = 20_000_000 // in a file, over all its sequences
	MaxColors     = 1_000_000  // in a file, over all its sequences
	MaxLabelBytes = 1024
	MaxBuffer     = 1_000_000
)

// These bound the work that a file can cause without adding items or colors.
const (
	maxSequences       = 1_000_000
	maxGapBytes        = 16 << 20  // from one item to the next
	maxCellBytes       = 256 << 10 // also for a comment line
	maxAllLabels       = 128 << 20 // bytes of distinct labels
	entryBytes         = 32        // counts for each of them too, so that short ones are bounded
	maxFileBytes int64 = 4 << 30   // after unpacking
	maxTextBytes       = 1 << 20   // for ReadText
)

// CheckBuffer returns an error unless k is a buffer size that rbm accepts.
func CheckBuffer(k int) error {
	if k < 1 || k > MaxBuffer {
		return fmt.Errorf("the buffer size k must be from 1 to %d, not %d", MaxBuffer, k)
	}
	return nil
}
