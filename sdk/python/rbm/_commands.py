"""rbm solve, generate and run, on lists."""

from __future__ import annotations

import re
import tempfile
from dataclasses import dataclass, field, fields
from typing import Any, Hashable, Iterable, overload

from ._binary import Reply, call
from ._flags import Path, duration, flags, players, whole
from ._labels import Numbered, number_all
from ._prices import Prices, Spelling
from ._records import Record, from_jsonl

_FROM_STDIN = ["-", "--layout=rows", "--delimiter=comma", "--header=no", "--encoding=utf-8", "--format=jsonl"]
_ABOUT_THE_FILE = re.compile(r"standard input(, line \d+)?: |; if each line is one item, .*|\n  replay: .*")


def without_file_advice(messages: str) -> str:
    """Drop what refers to a file of ids that the caller never sees."""
    return _ABOUT_THE_FILE.sub("", messages)


def _call_on(command: str, sequences: list[Numbered], spelling: Spelling, options: list[str]) -> Reply:
    with tempfile.TemporaryDirectory(prefix="rbm-") as scratch:
        costs, labeled = spelling.argument(scratch)
        options = options + flags(costs=costs, keep_case=spelling.keep_case or None)
        return call([command, *_FROM_STDIN, *options], spelling.rows(sequences), lambda text: without_file_advice(labeled(text)))


@dataclass(frozen=True)
class Solution:
    """A bracket around the fewest switches, or the lowest cost. The fields after output are those of `rbm solve`."""

    #: A proven lower bound, which rbm calls opt_lower.
    lower: float
    #: The cost of output, which rbm calls opt_upper.
    upper: float
    #: Whether the two are equal, so that output is optimal.
    exact: bool
    #: The caller's labels in the best order found.
    output: list[Any] = field(repr=False)
    items: int
    colors: int
    buffer: int
    input_switches: int
    lemma1_bound: float
    lemma1_buffer: int
    method: str
    certified_lower: float


def solve(
    labels: Iterable[Hashable],
    k: int,
    *,
    effort: str | None = None,
    time_limit: float | None = None,
    memory_limit: int | str | None = None,
    jobs: int | None = None,
    costs: Prices | None = None,
    seed: int | None = None,
) -> Solution:
    """Find the fewest switches with which a buffer of k slots can output the labels, or a bracket around that.

    effort is "lemma1", "quick", "standard", "thorough" or "proven", the default. time_limit is in seconds,
    and 0 means none; the default is 10, or none if effort is given. memory_limit is in bytes, or such as "4GiB".

    costs is a dict of weights by label; a table, as costs[before][after], costs[before, after] or a DataFrame whose rows
    are the label before; or a value of --costs, such as "line" or a path. seed is for seeded costs.
    """
    sequence = Numbered(labels)
    options = flags(
        buffer=whole("k", k), effort=effort, time_limit=duration("time_limit", time_limit), memory_limit=memory_limit, jobs=jobs
    )
    spelling = Spelling([sequence], costs)
    reply = _call_on("solve", [sequence], spelling, ["--show-output", *options, *flags(seed=seed)])
    record = from_jsonl(reply.stdout)[0]
    record.update(lower=record["opt_lower"], upper=record["opt_upper"], output=spelling.restore(sequence, record["output"]))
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
    costs: Prices | None = None,
) -> list[Record]:
    """Play strategies on a sequence, or on a list of lists, and return a dict of `rbm run`'s fields for each game.

    strategies names built-ins: all by default, and none if empty. plugins are paths. Both take settings, as in
    "adaptive:guard=2". reference is the solver's effort. With output, each dict has the reordered labels.
    costs is as in solve.
    """
    sequences = number_all(labels)
    options = flags(buffer=whole("k", k), reference=reference, seed=seed, trials=trials, show_output=bool(output), jobs=jobs)
    options += players(strategies, plugins, move_timeout)
    spelling = Spelling(sequences, costs)
    reply = _call_on("run", sequences, spelling, options)
    games = from_jsonl(reply.stdout)
    for game in games:
        if game.get("output") is not None:
            game["output"] = spelling.restore(sequences[game["sequence"] - 1], game["output"])
    return reply.deliver(games)
