"""Games played in-process, for breakpoints and tests."""

from __future__ import annotations

import math
import operator
from dataclasses import dataclass, field, replace
from typing import AbstractSet, Any, Hashable, Iterable, Mapping

from ._costs import Costs
from ._match import Match
from ._strategy import Strategy, start

# A game is forfeit when the items requeued since the last serve exceed this many times those not yet output.
_REQUEUE_PASSES = 8


class IllegalMove(Exception):
    """A move that would forfeit the game in the arena."""


@dataclass(frozen=True)
class Outcome:
    """A finished game."""

    output: list[Any]
    switches: int
    requeued: int
    cost: float = field(default=0, compare=False)


def play(
    strategy: type[Strategy],
    colors: Iterable[Hashable],
    k: int,
    *,
    seed: int = 0,
    params: Mapping[str, float] | None = None,
    costs: Any = None,
) -> Outcome:
    """Play one game by the arena's rules.

    The strategy sees integers as they are, and other labels as the arena's ids, from 0 in natural order.
    costs is "line", or a dict, frame or array as in rbm.solve; the strategy then sees ids for integers too.
    """
    from ._labels import Numbered, listed, note_none  # a plugin process has no use for these
    from ._prices import for_play

    if not (isinstance(strategy, type) and hasattr(strategy, "decide")):
        raise TypeError(f"play takes a subclass of rbm.Strategy, not {strategy!r}; rbm.run plays built-ins and plugin files")
    if k < 1:
        raise ValueError(f"k is {k}; the buffer needs at least 1 slot")
    for name in (params or {}).keys() - {p.name for p in strategy.params}:
        raise ValueError(f"{getattr(strategy, 'name', strategy.__name__)} declares no parameter {name!r}")
    labels = list(colors) if isinstance(colors, (bytes, AbstractSet, Mapping)) else listed(colors)
    if not labels or costs is None and all(map(_is_id, labels)):
        return _play_ids(strategy, labels, k, seed, params or {}, Costs())
    numbered = Numbered(labels)
    note_none([numbered])
    priced = Costs() if costs is None else for_play(costs, numbered.colors)
    outcome = _play_ids(strategy, numbered.ids, k, seed, params or {}, priced)
    return replace(outcome, output=numbered.restore(outcome.output))


def _is_id(label: Any) -> bool:
    try:
        return -2**31 <= operator.index(label) < 2**31
    except TypeError:
        return False


def _play_ids(
    strategy: type[Strategy], colors: Iterable[int], k: int, seed: int, params: Mapping[str, float], costs: Costs
) -> Outcome:
    player, match = start(strategy, k, seed, params, costs), Match(k, strategy.division == "requeue", costs)
    view, match.ended = match.view, True
    view._feed(list(colors))
    output: list[int] = []
    requeued = since_serve = step = switches = 0
    while True:
        due = match.due()
        if view.passed:
            output += output[-1:] * view.passed
        if not due:
            cost = switches if costs.kind == "unit" else math.fsum(map(costs._between, output, output[1:]))
            return Outcome(output, switches, requeued, cost)
        step, before = step + 1, view._size
        move, legal = view._apply(player.decide(view))
        if move.is_requeue and strategy.division != "requeue":
            raise IllegalMove(f"step {step}: requeue in the strict division")
        if not legal:
            raise IllegalMove(f"step {step}: the buffer does not hold {list(move.colors)}")
        if not move.is_requeue:
            switches += bool(output)  # the current color is never buffered
            output += move.colors * (before - view._size)
            since_serve = 0
            continue
        match.behind += move.colors
        requeued += len(move.colors)
        since_serve += len(move.colors)
        if since_serve > _REQUEUE_PASSES * ((view.waiting or 0) + before):
            raise IllegalMove(f"step {step}: endless requeueing: {since_serve} items with no serve")
