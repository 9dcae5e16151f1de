package records

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Schedules writes the rows of an input in their new order, as CSV.
type Schedules struct {
	out  *csv.Writer
	rows *input.Rows
	// starts has the place of each sequence's first item among the rows.
	starts   []int
	numbered bool
}

// NewSchedules writes the header. file is nil for an input that is from none. numbered adds a column for the sequence.
func NewSchedules(w io.Writer, file *input.File, numbered bool) *Schedules {
	s, names := &Schedules{out: csv.NewWriter(w), numbered: numbered, starts: []int{0}}, []string{"color"}
	if file != nil {
		s.rows, names = file.Rows, columnNames(file.Rows)
		for i, sequence := range file.Sequences {
			s.starts = append(s.starts, s.starts[i]+len(sequence.Items))
		}
	}
	added := []string{"old_position", "delay"}
	if numbered {
		added = append(added, "sequence")
	}
	for _, name := range added {
		// The input may be a schedule itself.
		free := name
		for n := 2; slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(other, free) }); n++ {
			free = fmt.Sprintf("%s_%d", name, n)
		}
		names = append(names, free)
	}
	s.write(names)
	return s
}

func columnNames(rows *input.Rows) []string {
	names := make([]string, rows.Width)
	copy(names, rows.Header)
	names[rows.Column] = cmp.Or(names[rows.Column], "color")
	for i := len(rows.Header); i < len(names); i++ {
		names[i] = cmp.Or(names[i], fmt.Sprintf("column_%d", i+1))
	}
	return names
}

// Add writes one sequence, whose number counts from 1.
func (s *Schedules) Add(number int, in game.Instance, schedule score.Schedule) error {
	for place, origin := range schedule.Origins {
		cells := []string{in.Labels[in.Items[origin]]}
		if s.rows != nil {
			cells = s.rows.Row(s.starts[number-1] + origin)
		}
		if cells = append(cells, strconv.Itoa(origin+1), strconv.Itoa(place-origin)); s.numbered {
			cells = append(cells, strconv.Itoa(number))
		}
		s.write(cells)
	}
	s.out.Flush()
	return s.out.Error()
}

func (s *Schedules) write(cells []string) {
	for i, cell := range cells {
		cells[i] = safetext.CopiedCell(cell)
	}
	_ = s.out.Write(cells) // Add reports it
}
