"""The natural order of labels. For text it is that of arena/internal/source/input/label.go."""

from __future__ import annotations

import math
import numbers
import re
import unicodedata
from decimal import Decimal
from typing import Any

_NUMBER, _TEXT, _TUPLE = range(3)
_DECIMAL = re.compile(r"(-?[0-9]+)([.,][0-9]+)?")
_DIGITS = re.compile(r"[0-9]+")
_PADDING = " \t\n\v\f\r\x1a\x85\u1680\u2028\u2029\u202f\u205f\u3000\ufeff" + "".join(map(chr, range(0x2000, 0x200C)))
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")


def sort_key(label: object) -> tuple[Any, ...]:
    """Numbers by value, then text, then tuples. Any other label goes by its text."""
    if isinstance(label, str):
        return _text_key(label)
    if isinstance(label, tuple):
        return _TUPLE, [sort_key(part) for part in label]
    if isinstance(label, frozenset):
        return _TUPLE, sorted(map(sort_key, label))
    if isinstance(label, (numbers.Real, Decimal)):
        try:
            return _NUMBER, float(label), 0, label
        except OverflowError:
            return _NUMBER, -math.inf if label < 0 else math.inf, 0, label
        except TypeError:
            pass  # NumPy counts a duration as an integer
    # An address differs from run to run, and so would the results.
    return _text_key(_ADDRESS.sub("", str(label)))


def _text_key(label: str) -> tuple[Any, ...]:
    text = unicodedata.normalize("NFC", label.replace("\u00a0", " ").strip(_PADDING))
    number = _DECIMAL.fullmatch(text)
    if number and number[2] and number[2] != ",000" and not number[2][1:].strip("0"):
        text = number[1]
    folded = unicodedata.normalize("NFC", text.casefold())
    natural = _DIGITS.sub(_by_value, folded)
    if not number:
        return _TEXT, natural, folded, text, label
    # Long integers can share a float, and then their digits decide: backwards if they are negative.
    value = float(text.replace(",", "."))
    digits = [-ord(c) for c in natural] + [1] if value < 0 else natural
    return _NUMBER, value, 1, digits, text, label


def _by_value(run: re.Match[str]) -> str:
    """Spell a run of digits so that it sorts as a digit among characters, and by length first among runs."""
    digits = run[0].lstrip("0")
    return f"0{len(digits):09}{digits}"
