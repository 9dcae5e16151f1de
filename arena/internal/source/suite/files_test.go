package suite

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestSheetsAndGroupsAreWorkloadsOfTheirOwn(t *testing.T) {
	plan, err := os.ReadFile("../../../../testdata/inputs/paint-plan.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	const entry = "[[workload]]\nfile = 'plan.xlsx'\n"
	const orders = entry + "sheet = 'Orders'\ncolumn = 'Code'\n"
	inFolder(t, map[string]string{
		"plan.xlsx": string(plan),
		"good.toml": "buffers = [2]\n" + orders + orders + "group_by = 'Day'\n" + orders + "group_by = 'Due'\nname = 'due'\n" + entry + "sheet = 2",
		"bad.toml":  "buffers = [2]\n" + entry + orders + "group_by = 'Week'",
	})
	s := mustLoad(t, "good.toml")
	checkWorkloads(t, s,
		"plan.xlsx:Orders:Code in plan.xlsx:Orders at [2], 1x24",
		"plan.xlsx:Orders:Code by Day in plan.xlsx:Orders by Day at [2], 3x8",
		"due in due at [2], 3x8",
		"plan.xlsx:2 in plan.xlsx:2 at [2], 3x6",
	)
	byDay, byDue := s.Workloads[1], s.Workloads[2]
	if byDay.Digest == byDue.Digest || byDay.GroupBy != "Day" || byDay.GroupNames[2] != "05.03.2025" {
		t.Errorf("the groups are no part of the identity: %+v", byDay)
	}
	if _, err := byDay.Open(1); err != nil || !strings.Contains(strings.Join(byDay.Arguments(), " "), "--sheet Orders --group-by Day") {
		t.Errorf("got %q, %v", byDay.Arguments(), err)
	}
	if !slices.ContainsFunc(s.Notices, func(n string) bool { return strings.Contains(n, `2 is "04.03.2025" (8 items)`) }) {
		t.Errorf("no notice names the groups: %q", s.Notices)
	}
	if _, err := Load("bad.toml"); err == nil || !strings.Contains(err.Error(), "set sheet with one of") || !strings.Contains(err.Error(), "set group_by with one of") {
		t.Errorf("got %v", err)
	}
}
