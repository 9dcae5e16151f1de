package seed

import "testing"

func TestDeriveIsPinned(t *testing.T) {
	const want uint64 = 0x194a272fc8fb7c8b // computed with Python's hashlib
	if got := Derive(7, "game", "bw"); got != want {
		t.Errorf("Derive = %#x, want %#x", got, want)
	}
}

func TestIdentitiesDoNotRunTogether(t *testing.T) {
	seen := map[uint64]bool{}
	for master := range uint64(2) {
		for _, identity := range [][]string{{}, {""}, {"", ""}, {"ab"}, {"a", "b"}, {"b", "a"}, {"ab", ""}, {"a\x00b"}} {
			derived := Derive(master, identity...)
			if seen[derived] {
				t.Errorf("Derive(%d, %q) repeats an earlier seed", master, identity)
			}
			seen[derived] = true
		}
	}
}
