"""rbm's JSON lines and games.csv as dicts of real types. Fields unknown here are passed on."""

from __future__ import annotations

import csv
import json
import re
from typing import Any, Container

from ._errors import Error

Record = dict[str, Any]

# rbm writes the float 1.0 as 1.
_FLOAT_FIELD = re.compile(r"(\w+_)?ratio(_lower|_upper)?|(interval|vs_first)(_lower|_upper)?|excess_run|exact_share")
_TEXT_FIELDS = {"workload", "family", "strategy", "division", "status", "method", "costs"}
_JSON_CELL = re.compile(r"true|false|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")
_ESCAPED_FORMULA = re.compile(r"'\s*[-=+@＝＋－＠]")


def from_jsonl(text: str) -> list[Record]:
    try:
        records = [json.loads(line) for line in text.split("\n") if line]
    except ValueError:
        records = []
    if not records or not all(isinstance(record, dict) for record in records):
        raise Error(f"rbm printed {text[:80]!r} instead of results; check that RBM_BINARY or PATH leads to the right program")
    return _with_floats(records)


def from_csv(path: str, names: Container[str]) -> list[Record]:
    """names are those of the strategies and workloads, since one may start with an apostrophe of its own."""
    with open(path, encoding="utf-8", newline="") as file:
        return _with_floats([{field: _value(field, cell, names) for field, cell in row.items()} for row in csv.DictReader(file)])


def _value(field: str, cell: str, names: Container[str]) -> object:
    if not cell:
        return None
    if field not in _TEXT_FIELDS and _JSON_CELL.fullmatch(cell):
        return json.loads(cell)
    return cell[1:] if cell not in names and _ESCAPED_FORMULA.match(cell) else cell


def _with_floats(records: list[Record]) -> list[Record]:
    for field in filter(_FLOAT_FIELD.fullmatch, set().union(*records)):
        for record in records:
            if isinstance(record.get(field), int):
                record[field] = float(record[field])
    return records
