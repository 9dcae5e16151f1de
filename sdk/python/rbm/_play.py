"""Games played in-process, for breakpoints and tests."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass
from typing import Iterable, Mapping

from ._strategy import Strategy, start
from ._view import View

# A game is forfeit when the items requeued since the last serve exceed this many times those not yet output.
_REQUEUE_PASSES = 8


class IllegalMove(Exception):
    """A move that would forfeit the game in the arena."""


@dataclass(frozen=True)
class Outcome:
    """A finished game."""

    output: list[int]
    switches: int
    requeued: int


def play(
    strategy: type[Strategy], colors: Iterable[int], k: int, *, seed: int = 0, params: Mapping[str, float] | None = None
) -> Outcome:
    """Play one game by the arena's rules."""
    if k < 1:
        raise ValueError(f"k is {k}; the buffer needs at least 1 slot")
    for name in (params or {}).keys() - {p.name for p in strategy.params}:
        raise ValueError(f"{strategy.name} declares no parameter {name!r}")
    player, view, queue = start(strategy, k, seed, params or {}), View(k), deque(colors)
    output: list[int] = []
    requeued = since_serve = step = 0
    while True:
        while len(view) < k and queue:
            view._arrive([queue.popleft()])
        output += output[-1:] * view.passed
        if len(view) == 0:
            return Outcome(output, sum(a != b for a, b in zip(output, output[1:])), requeued)
        if strategy.division == "requeue":
            view.waiting = len(queue)
        step, before = step + 1, len(view)
        move, legal = view._apply(player.decide(view))
        if move.is_requeue and strategy.division != "requeue":
            raise IllegalMove(f"step {step}: requeue in the strict division")
        if not legal:
            raise IllegalMove(f"step {step}: the buffer does not hold {list(move.colors)}")
        if not move.is_requeue:
            output += move.colors * (before - len(view))
            since_serve = 0
            continue
        queue.extend(move.colors)
        requeued += len(move.colors)
        since_serve += len(move.colors)
        if since_serve > _REQUEUE_PASSES * (len(queue) + len(view)):
            raise IllegalMove(f"step {step}: endless requeueing: {since_serve} items with no serve")
