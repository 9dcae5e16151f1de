package suite

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// parse returns the top of a suite and its [[workload]] entries, or nil after a
// syntax error. Decoding into structs would lose the lines of the values, so
// the decoder only checks the syntax, and the values come from its syntax tree.
func parse(text []byte, m *mistakes) (top *section, entries []*section) {
	if err := toml.Unmarshal(text, &map[string]any{}); err != nil {
		reportSyntax(text, err, m)
		return nil, nil
	}
	w := treeWalker{mistakes: m}
	for offset, b := range text {
		if b == '\n' {
			w.lineEnds = append(w.lineEnds, offset)
		}
	}
	top = w.newSection(1)
	current := top
	var parser unstable.Parser
	for parser.Reset(text); parser.NextExpression(); {
		node := parser.Expression()
		key, line := w.key(node)
		switch {
		case node.Kind == unstable.KeyValue && key == "workload" && current == top && node.Value().Kind == unstable.Array:
			entries = append(entries, w.inlineEntries(node.Value(), line)...)
		case node.Kind == unstable.KeyValue:
			w.addSetting(current, node)
		default:
			current = w.newSection(line)
			entries = append(entries, current)
			if node.Kind != unstable.ArrayTable || key != "workload" {
				m.add(line, "the only kind of section is [[workload]], in double brackets; found %s", quote(key))
			}
		}
	}
	return top, entries
}

func reportSyntax(text []byte, err error, m *mistakes) {
	line, hint := 0, ""
	if decodeError, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ = decodeError.Position()
	}
	if lines := strings.Split(string(text), "\n"); line >= 1 && line <= len(lines) {
		switch source := lines[line-1]; {
		case m.isMisread(line) && secondByteBackslash.MatchString(source):
			m.addMisread(line, "a character was taken for a backslash, as happens with Shift-JIS, GBK and Big5")
			return
		case strings.ContainsAny(source, "“”‘’"):
			hint = `; use straight quotes (")`
		case strings.Contains(source, `\`):
			hint = "; write paths with / or in 'single quotes'"
		case !strings.ContainsAny(source, `"'`):
			hint = `; a line is key = value, with text in "quotes" and lists in [brackets]`
		}
	}
	m.add(line, "not valid TOML: %s%s", safetext.Terminal(strings.TrimPrefix(err.Error(), "toml: ")), hint)
}

// A treeWalker copies syntax nodes, which the parser reuses, into sections.
type treeWalker struct {
	mistakes *mistakes
	lineEnds []int
}

func (w *treeWalker) newSection(line int) *section {
	return &section{line: line, settings: map[string]*setting{}, mistakes: w.mistakes}
}

// lineOf returns fallback for the kinds of node that have no position.
func (w *treeWalker) lineOf(node *unstable.Node, fallback int) int {
	if node.Raw.Length == 0 {
		return fallback
	}
	before, _ := slices.BinarySearch(w.lineEnds, int(node.Raw.Offset))
	return before + 1
}

// key returns a node's key in lowercase, with _ for -.
func (w *treeWalker) key(node *unstable.Node) (key string, line int) {
	var parts []string
	for each := node.Key(); each.Next(); {
		parts, line = append(parts, string(each.Node().Data)), w.lineOf(each.Node(), line)
	}
	return strings.ReplaceAll(strings.ToLower(strings.Join(parts, ".")), "-", "_"), line
}

func (w *treeWalker) addSetting(s *section, node *unstable.Node) {
	key, line := w.key(node)
	if earlier, ok := s.settings[key]; ok {
		w.mistakes.add(line, "%s is already set on line %d", quote(key), earlier.line)
		return
	}
	added := &setting{line: line, isList: node.Value().Kind == unstable.Array}
	if added.isList {
		for each := node.Value().Children(); each.Next(); {
			added.values = append(added.values, w.value(each.Node(), line))
		}
	} else {
		added.values = []value{w.value(node.Value(), line)}
	}
	s.settings[key] = added
}

func (w *treeWalker) value(node *unstable.Node, line int) value {
	text := string(node.Data)
	// Go writes integers as TOML does: 0x10, 0o20, 0b10000, +1_6.
	if n, err := strconv.ParseInt(text, 0, 64); err == nil && node.Kind == unstable.Integer {
		text = strconv.FormatInt(n, 10)
	}
	return value{node.Kind, text, w.lineOf(node, line)}
}

// inlineEntries reads workload = [{...}, {...}], TOML's other way to write them.
func (w *treeWalker) inlineEntries(list *unstable.Node, line int) (entries []*section) {
	for each := list.Children(); each.Next(); {
		table := each.Node()
		if table.Kind != unstable.InlineTable {
			w.mistakes.add(line, "write each workload as a [[workload]] section with a generate or file key")
			return nil
		}
		entry := w.newSection(w.lineOf(table, line))
		for pairs := table.Children(); pairs.Next(); {
			w.addSetting(entry, pairs.Node())
		}
		entries = append(entries, entry)
	}
	return entries
}

func quote(text string) string { return `"` + safetext.Terminal(text) + `"` }
