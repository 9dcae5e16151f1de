"""What the author of a strategy declares and implements."""

from __future__ import annotations

import abc
import random
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal, Mapping, Sequence

from ._view import Move, View


@dataclass(frozen=True)
class Param:
    """A number that users may set. With min and max both 0, any finite number is allowed."""

    name: str
    default: float
    description: str = ""
    min: float = 0
    max: float = 0
    integer: bool = False


@dataclass
class Game:
    """What a strategy knows before the first item arrives."""

    k: int
    seed: int
    params: Mapping[str, float]

    @cached_property
    def random(self) -> random.Random:
        """A generator for this game alone, seeded with seed."""
        return random.Random(self.seed)


class Strategy(abc.ABC):
    """Plays one game. Games are interleaved, so keep all state on self."""

    name: ClassVar[str]
    description: ClassVar[str] = ""
    division: ClassVar[Literal["strict", "requeue"]] = "strict"
    #: Whether moves depend on the seed.
    randomized: ClassVar[bool] = False
    params: ClassVar[Sequence[Param]] = ()

    def __init__(self, game: Game) -> None:
        self.game = game

    @abc.abstractmethod
    def decide(self, view: View) -> Move:
        """Return view.serve(color) or view.requeue(*items). The buffer is never empty."""


def start(strategy: type[Strategy], k: int, seed: int, params: Mapping[str, float]) -> Strategy:
    """Make the strategy for one game. Parameters that params lacks take their defaults."""
    values = {p.name: params.get(p.name, p.default) for p in strategy.params}
    return strategy(Game(k, seed, values))
