package report

import (
	"bytes"
	"encoding/json"
	"io"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// formatVersion rises when a field of standings.json changes its meaning or goes away.
const formatVersion = 1

// object is a JSON object that keeps the order of its fields.
type object []field

func (o object) MarshalJSON() ([]byte, error) {
	var line bytes.Buffer
	names, values := split(o)
	records := tabular.NewRecords(&line, tabular.FormatJSONL, names...)
	records.Write(values...)
	err := records.Flush()
	return line.Bytes(), err
}

func writeJSON(w io.Writer, s *standings.Standings) error {
	strategies := []object{}
	for _, e := range s.Entries() {
		strategies = append(strategies, record(s, e))
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(object{
		{"format_version", formatVersion},
		{"rbm_version", s.Version},
		{"suite", s.Suite},
		{"seed", s.Seed},
		{"reference", s.Reference},
		{"shard", when(s.Shard != "", s.Shard)},
		{"complete", s.Complete()},
		{"planned_instances", s.Planned},
		{"instances", s.Instances},
		{"sequences", s.Sequences},
		{"exact_instances", s.Exact},
		{"methods", s.Methods},
		{"strategies", strategies},
		{"head_to_head", pairObjects(s)},
		{"by_workload", s.Groups},
		{"by_buffer", s.Sweeps},
		{"by_family", s.Families()},
		{"selection", when(s.Selection != "", s.Selection)},
	})
}

func pairObjects(s *standings.Standings) []object {
	objects := []object{}
	for _, d := range s.Divisions {
		for i, row := range d.Pairs {
			for j := i + 1; j < len(row); j++ {
				objects = append(objects, object{
					{"division", d.Name},
					{"strategy", d.Entries[i].Name},
					{"opponent", d.Entries[j].Name},
					{"vs_opponent", row[j].Ratio},
					{"wins", row[j].Wins},
					{"losses", row[j].Losses},
					{"p_value", row[j].P},
					{"p_holm", row[j].Holm},
					{"tied", !row[j].Significant()},
				})
			}
		}
	}
	return objects
}
