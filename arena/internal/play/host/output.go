package host

import (
	"bytes"
	"encoding/json"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hashicorp/go-hclog"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

const (
	// A process may print floodBytes, and floodBytesPerMove more for each decision asked of it.
	floodBytes        = 16 << 20
	floodBytesPerMove = 4 << 10

	maxLineBytes = 4 << 10
	tailBytes    = 2 << 10
	tailLines    = 20
)

// crashLine begins the report of a dying Go or Python program.
var crashLine = lazy.Regexp(`^(panic: |fatal error: |Traceback \(most recent call last\))`)

// output takes everything that a plugin prints. It logs each line, keeps a
// bounded tail, and aborts the process on a flood or a malformed log record.
type output struct {
	abort func(error)
	moves atomic.Int64

	mu    sync.Mutex
	log   hclog.Logger
	total int64
	line  []byte
	last  []byte
	// crash is the first line of a crash report, which a long trace pushes out of the tail.
	crash string
}

// rename sets the name under which lines are logged.
func (o *output) rename(log hclog.Logger, plugin string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.log = log.With("plugin", plugin)
}

func (o *output) Write(data []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.last = append(o.last, data[max(0, len(data)-tailBytes):]...)
	o.last = o.last[:copy(o.last, o.last[max(0, len(o.last)-tailBytes):])]
	o.total += int64(len(data))
	if o.total > floodBytes+floodBytesPerMove*o.moves.Load() {
		o.abort(faultf(OutputFlood, "it printed more than %d MiB plus %d KiB a decision; print less", floodBytes>>20, floodBytesPerMove>>10))
		return len(data), nil
	}
	for piece := range bytes.Lines(data) {
		o.line = append(o.line, piece[:min(len(piece), maxLineBytes-len(o.line))]...)
		if piece[len(piece)-1] == '\n' {
			o.take(bytes.TrimRight(o.line, "\r\n"))
			o.line = o.line[:0]
		}
	}
	return len(data), nil
}

func (o *output) take(line []byte) {
	if o.log.IsDebug() {
		o.log.Debug(safetext.Terminal(string(line)))
	}
	if o.crash == "" && crashLine().Match(line) {
		o.crash = string(line[:min(len(line), 200)])
	}
	if !bytes.HasPrefix(line, []byte("{")) || !bytes.Contains(line, []byte(`"@`)) {
		return
	}
	var record map[string]any
	if json.Unmarshal(line, &record) != nil {
		return
	}
	for _, key := range []string{"@level", "@message", "@timestamp"} {
		if value, present := record[key]; present {
			if _, isText := value.(string); !isText {
				o.abort(faultf(BadLog, "it wrote a JSON log record whose %s is not a string; quote the value, or print plain text", key))
				return
			}
		}
	}
}

func (o *output) sawCrash() bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.crash != ""
}

func (o *output) tail() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	lines := strings.Split(strings.TrimSpace(string(o.last)), "\n")
	tail := strings.Join(lines[max(0, len(lines)-tailLines):], "\n")
	if !strings.Contains(tail, o.crash) {
		tail = o.crash + "\n...\n" + tail
	}
	return strings.ToValidUTF8(tail, "?")
}
