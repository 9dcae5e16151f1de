package search

import "testing"

func TestOrderOffAgainstOn(t *testing.T) { testRule(t, Order, Memo) }
