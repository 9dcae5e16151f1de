package xlsx

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

const (
	secondsPerDay = 24 * 60 * 60
	lastDay       = 2958465 // 31 December 9999
	// Excel counts a 29 February 1900 that never was, so earlier days are off by one.
	falseLeapDay = 60
)

func epoch(from1904 bool) time.Time {
	if from1904 {
		return time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
}

// Serial returns the number that stands for a moment from March 1900 on, or for a time of day in the year 0.
func Serial(moment time.Time, from1904 bool) float64 {
	start := epoch(from1904)
	if moment.Year() == 0 {
		start = time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return (float64(moment.Unix()-start.Unix()) + float64(moment.Nanosecond())/1e9) / secondsPerDay
}

func (s section) showDate(x float64, from1904 bool) string {
	if x < 0 || x >= lastDay+1 {
		return general(x)
	}
	// The number is rounded to the second or to the shown part of it. Larger units are cut off.
	decimals := min(3, countDigits(s.tokens))
	perSecond := int64(math.Pow10(decimals))
	ticks := int64(math.Round(x * secondsPerDay * float64(perSecond)))
	seconds, fraction := ticks/perSecond, fmt.Sprintf("%0*d", decimals, ticks%perSecond)
	moment := time.Unix(epoch(from1904).Unix()+seconds, 0).UTC()
	if !from1904 && x < falseLeapDay {
		moment = moment.AddDate(0, 0, 1)
	}
	var text strings.Builder
	for i, t := range s.tokens {
		switch {
		case t.code == "0" && fraction != "":
			text.WriteByte(fraction[0])
			fraction = fraction[1:]
		case t.code == "am/pm":
			text.WriteString(moment.Format("PM"))
		case t.code == "a/p":
			text.WriteByte(t.text[2*(moment.Hour()/12)])
		case t.code == "" || t.text != "":
			text.WriteString(t.text)
		case t.code[0] == '[':
			unit := [...]int64{3600, 60, 1}[strings.IndexByte("hms", t.code[1])]
			fmt.Fprintf(&text, "%0*d", len(t.code)-1, seconds/unit)
		default:
			text.WriteString(s.datePart(i, moment))
		}
	}
	return strings.TrimSpace(text.String())
}

// datePart shows the token at i, a run of one letter.
func (s section) datePart(i int, moment time.Time) string {
	letter, length := s.tokens[i].code[0], len(s.tokens[i].code)
	number := func(n int) string { return fmt.Sprintf("%0*d", min(2, length), n) }
	switch {
	case letter == 'y' && length <= 2:
		return moment.Format("06")
	case letter == 'y', letter == 'e':
		return moment.Format("2006")
	case letter == 'h' && (s.has("am/pm") || s.has("a/p")):
		return number((moment.Hour()+11)%12 + 1)
	case letter == 'h':
		return number(moment.Hour())
	case letter == 's':
		return number(moment.Second())
	case letter == 'm' && length <= 2 && s.meansMinutes(i):
		return number(moment.Minute())
	case letter == 'm' && length <= 2:
		return number(int(moment.Month()))
	case letter == 'm' && length == 3:
		return moment.Format("Jan")
	case letter == 'm' && length == 5:
		return moment.Format("Jan")[:1]
	case letter == 'm':
		return moment.Format("January")
	case length <= 2:
		return number(moment.Day())
	case length == 3:
		return moment.Format("Mon")
	}
	return moment.Format("Monday")
}

// meansMinutes reports whether the m at i follows hours or precedes seconds.
func (s section) meansMinutes(i int) bool {
	unit := func(t token) string { return strings.TrimPrefix(t.code, "[") }
	isUnit := func(t token) bool { return t.code != "" && t.text == "" }
	for _, t := range slices.Backward(s.tokens[:i]) {
		if isUnit(t) {
			if unit(t)[0] == 'h' {
				return true
			}
			break
		}
	}
	next := slices.IndexFunc(s.tokens[i+1:], isUnit)
	return next >= 0 && unit(s.tokens[i+1+next])[0] == 's'
}
