"""The rbm.v1.Strategy service: many games in lockstep."""

from __future__ import annotations

import traceback
from typing import Iterator

from . import strategy_pb2 as wire
from ._strategy import Strategy, start
from ._view import Move, View

_MAX_FAILURE_CHARS = 1500
_IGNORED_MOVE = Move((0,), False)


class _Game:
    def __init__(self, opening: wire.Start) -> None:
        self.opening = opening
        self.view = View(opening.k)
        # Made at the first decision, where an error in __init__ is caught too.
        self.player: Strategy | None = None


class Service:
    """Serves one strategy class. Its methods take and return encoded messages."""

    def __init__(self, strategy: type[Strategy]) -> None:
        self._strategy = strategy

    def describe(self, _request: bytes, _context: object) -> bytes:
        strategy = self._strategy
        if strategy.division not in ("strict", "requeue"):
            raise ValueError(f'division is {strategy.division!r}; it must be "strict" or "requeue"')
        encoded: bytes = wire.Description(
            name=strategy.name,
            description=strategy.description,
            division=wire.DIVISION_REQUEUE if strategy.division == "requeue" else wire.DIVISION_STRICT,
            randomized=strategy.randomized,
            params=[wire.Param(**vars(param)) for param in strategy.params],
        ).SerializeToString()
        return encoded

    def play(self, turns: Iterator[bytes], _context: object) -> Iterator[bytes]:
        games: dict[int, _Game] = {}
        for turn in turns:
            yield self._answer(games, wire.Turn.FromString(turn)).SerializeToString()

    def _answer(self, games: dict[int, _Game], turn: wire.Turn) -> wire.Reply:
        for ended in turn.ended:
            del games[ended]
        for opening in turn.started:
            games[opening.game] = _Game(opening)
        runs: list[int] = []
        colors: list[int] = []
        lengths: list[int] = []
        failures: list[wire.Failure] = []
        arrivals, waiting, used = list(turn.arrivals), list(turn.waiting), 0
        for i, (number, count) in enumerate(zip(turn.games, turn.arrival_counts)):
            game = games[number]
            game.view._arrive(arrivals[used:used + count])
            used += count
            if turn.more:
                continue
            if waiting:
                game.view.waiting = waiting[i]
            try:
                move = self._move(game)
            except (Exception, SystemExit):
                move = _IGNORED_MOVE
                message = traceback.format_exc()[-_MAX_FAILURE_CHARS:]
                failures.append(wire.Failure(game=number, message=message.encode(errors="replace").decode()))
            if move.is_requeue:
                lengths += [1] * len(move.colors)
            runs.append(len(move.colors) if move.is_requeue else 0)
            colors += move.colors
        return wire.Reply(requeue_runs=runs, colors=colors, run_lengths=lengths, failures=failures)

    def _move(self, game: _Game) -> Move:
        """The game's next move, legal or not: judging it is the referee's job."""
        if game.player is None:
            game.player = start(self._strategy, game.opening.k, game.opening.seed, game.opening.params)
        move, _ = game.view._apply(game.player.decide(game.view))
        return move
