"""rbm solve, generate and run, on lists."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, fields
from typing import Any, Hashable, Iterable, overload

from ._binary import call
from ._flags import Path, duration, flags, players, whole
from ._labels import Numbered, as_rows, number_all
from ._records import Record, from_jsonl

_FROM_STDIN = ["-", "--layout=rows", "--delimiter=comma", "--header=no", "--encoding=utf-8", "--format=jsonl"]
_ABOUT_THE_FILE = re.compile(r"standard input(, line \d+)?: |; if each line is one item, .*|\n  replay: .*")


def without_file_advice(messages: str) -> str:
    """Drop what refers to a file of ids that the caller never sees."""
    return _ABOUT_THE_FILE.sub("", messages)


@dataclass(frozen=True)
class Solution:
    """A bracket around the fewest switches. The fields after output are those of `rbm solve`."""

    #: A proven lower bound, which rbm calls opt_lower.
    lower: int
    #: The switches of output, which rbm calls opt_upper.
    upper: int
    #: Whether the two are equal, so that output is optimal.
    exact: bool
    #: The caller's labels in the best order found.
    output: list[Any] = field(repr=False)
    items: int
    colors: int
    buffer: int
    input_switches: int
    lemma1_bound: int
    lemma1_buffer: int
    method: str
    certified_lower: int


def solve(
    labels: Iterable[Hashable],
    k: int,
    *,
    effort: str | None = None,
    time_limit: float | None = None,
    memory_limit: int | str | None = None,
    jobs: int | None = None,
) -> Solution:
    """Find the fewest switches with which a buffer of k slots can output the labels, or a bracket around that.

    effort is "lemma1", "quick", "standard", "thorough" or "proven", the default. time_limit is in seconds,
    and 0 means none; the default is 10, or none if effort is given. memory_limit is in bytes, or such as "4GiB".
    """
    sequence = Numbered(labels)
    options = flags(
        buffer=whole("k", k), effort=effort, time_limit=duration("time_limit", time_limit), memory_limit=memory_limit, jobs=jobs
    )
    reply = call(["solve", *_FROM_STDIN, "--show-output", *options], as_rows([sequence]), without_file_advice)
    record = from_jsonl(reply.stdout)[0]
    record.update(lower=record["opt_lower"], upper=record["opt_upper"], output=sequence.restore(map(int, record["output"])))
    return reply.deliver(Solution(**{f.name: record[f.name] for f in fields(Solution)}))


@overload
def generate(workload: str, *, sequences: None = None, seed: int | None = None, **params: float) -> list[int]: ...


@overload
def generate(workload: str, *, sequences: int, seed: int | None = None, **params: float) -> list[list[int]]: ...


def generate(
    workload: str, *, sequences: int | None = None, seed: int | None = None, **params: float
) -> list[int] | list[list[int]]:
    """Return a sequence of a workload, or with sequences a list of so many. The seed defaults to 1.

    generate("zipf", a=1.1, n=500) and generate("zipf:a=1.1:n=500") are the same; `rbm list workloads` shows the families.
    """
    spec = ":".join([workload, *(f"{name}={value}" for name, value in params.items())])
    reply = call(["generate", *flags(sequences=sequences, seed=seed), "--", spec])
    rows = [list(map(int, line.split(","))) for line in reply.stdout.split()]
    reply.deliver(rows)
    return rows[0] if sequences is None else rows


def run(
    labels: Iterable[Hashable] | Iterable[Iterable[Hashable]],
    k: int,
    *,
    strategies: str | Iterable[str] | None = None,
    plugins: Path | Iterable[Path] = (),
    reference: str | None = None,
    seed: int | None = None,
    trials: int | None = None,
    output: bool = False,
    move_timeout: float | None = None,
    jobs: int | None = None,
) -> list[Record]:
    """Play strategies on a sequence, or on a list of lists, and return a dict of `rbm run`'s fields for each game.

    strategies names built-ins: all by default, and none if empty. plugins are paths. Both take settings, as in
    "adaptive:guard=2". reference is the solver's effort. With output, each dict has the reordered labels.
    """
    sequences = number_all(labels)
    options = flags(buffer=whole("k", k), reference=reference, seed=seed, trials=trials, show_output=bool(output), jobs=jobs)
    options += players(strategies, plugins, move_timeout)
    reply = call(["run", *_FROM_STDIN, *options], as_rows(sequences), without_file_advice)
    games = from_jsonl(reply.stdout)
    for game in games:
        if game.get("output") is not None:
            game["output"] = sequences[game["sequence"] - 1].restore(map(int, game["output"]))
    return reply.deliver(games)
