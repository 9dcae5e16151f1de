package chart

import (
	"math"
	"regexp"
)

var pathCommand = regexp.MustCompile(`[A-Za-z][^A-Za-z]*`)

// pathOutlines returns the corners of each figure in an SVG path. An arc must be half a circle.
func pathOutlines(path string) (outlines [][]point) {
	var at point
	var outline []point
	finish := func() {
		if len(outline) > 1 {
			outlines = append(outlines, outline)
		}
		outline = nil
	}
	for _, command := range pathCommand.FindAllString(path, -1) {
		values := numbers(command)
		switch letter := command[0]; letter {
		case 'M', 'm', 'l':
			if letter != 'l' {
				finish()
			}
			for ; len(values) >= 2; values = values[2:] {
				if letter == 'M' {
					at = point{}
				}
				at = point{at.x + values[0], at.y + values[1]}
				outline = append(outline, at)
			}
			continue
		case 'h':
			at.x += values[0]
		case 'H':
			at.x = values[0]
		case 'v':
			at.y += values[0]
		case 'V':
			at.y = values[0]
		case 'a':
			const corners = 12
			radius := values[5] / 2
			for i := 1; i < corners; i++ {
				sin, cos := math.Sincos(math.Pi * float64(i) / corners)
				outline = append(outline, point{at.x + radius*(1-cos), at.y + radius*sin})
			}
			at.x += values[5]
		}
		outline = append(outline, at)
	}
	finish()
	return outlines
}
