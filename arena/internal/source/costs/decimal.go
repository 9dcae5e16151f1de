package costs

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

const (
	maxDecimals = 9
	// maxUnits leaves room for the difference of two places.
	maxUnits = 4e18
)

// A decimal is digits / 10^places, with no more places than it needs.
type decimal struct {
	digits int64
	places int
}

var (
	decimalText = regexp.MustCompile(`^([+-]?)(\d*)(?:[.,](\d*))?(?:[eE]([+-]?\d{1,3}))?$`)
	thousands   = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)

	errNoNumber  = errors.New("is no number")
	errTooLarge  = errors.New("has more than 18 digits, once all numbers have the same decimals")
	errThousands = errors.New("may have a decimal comma or a thousands separator; write it with a point, or with neither")
)

func mayBeThousands(text string) bool { return thousands.MatchString(text) }

// parseDecimal takes a point or a comma as the decimal mark. Its errors continue a sentence about the text.
func parseDecimal(text string) (decimal, error) {
	match := decimalText.FindStringSubmatch(strings.Replace(text, "−", "-", 1))
	if match == nil || match[2]+match[3] == "" {
		return decimal{}, errNoNumber
	}
	exponent, _ := strconv.Atoi(match[4]) // 0 if there is none
	digits, places := match[2]+match[3], len(match[3])-exponent
	if strings.Trim(digits, "0") == "" {
		return decimal{}, nil
	}
	for ; places > 0 && strings.HasSuffix(digits, "0"); places-- {
		digits = digits[:len(digits)-1]
	}
	if places > maxDecimals {
		return decimal{}, fmt.Errorf("has more than %d decimals, the limit; round it", maxDecimals)
	}
	value, err := strconv.ParseInt(match[1]+digits+strings.Repeat("0", max(0, -places)), 10, 64)
	if err != nil || value > maxUnits || value < -maxUnits {
		return decimal{}, errTooLarge
	}
	return decimal{value, max(0, places)}, nil
}

func mostDecimals(numbers []decimal) (most int) {
	for _, number := range numbers {
		most = max(most, number.places)
	}
	return most
}

// scaled returns the number in units of 10^-places, which must be at least its own.
func (d decimal) scaled(places int) (int64, error) {
	for ; d.places < places; d.places++ {
		if d.digits > maxUnits/10 || d.digits < -maxUnits/10 {
			return 0, errTooLarge
		}
		d.digits *= 10
	}
	return d.digits, nil
}
