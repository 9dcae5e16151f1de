"""The game as a strategy may see it, kept equal to the referee's buffer."""

from __future__ import annotations

import operator
from collections import deque
from typing import Callable, Iterable, NamedTuple


class Item(NamedTuple):
    """A buffered item. Arrivals are numbered from 0; a requeued item arrives anew."""

    color: int
    arrival: int


class Move(NamedTuple):
    """A decision, made by View.serve or View.requeue."""

    colors: tuple[int, ...]
    is_requeue: bool


class View:
    """The buffer and its history. Colors are numbered from 0. Treat all of it as read-only."""

    def __init__(self, k: int) -> None:
        #: The number of slots.
        self.k = k
        #: The color served last.
        self.current: int | None = None
        #: The colors that have arrived since the last move, with those that passed straight through.
        self.arrivals: list[int] = []
        #: How many of those had the current color and went straight to the output.
        self.passed = 0
        #: The number of arrivals in the game so far.
        self.arrived = 0
        #: The number of items still in the input; None in the strict division.
        self.waiting: int | None = None
        # Arrival numbers by color. The keys are in the order of each color's oldest item.
        self._held: dict[int, deque[int]] = {}
        self._size = 0

    def __len__(self) -> int:
        """The number of buffered items. It is below k only once the input has ended."""
        return self._size

    @property
    def colors(self) -> list[int]:
        """The buffered colors, ordered by their oldest items, oldest first."""
        return list(self._held)

    @property
    def items(self) -> list[Item]:
        """The buffered items in arrival order."""
        items = (Item(color, arrival) for color, held in self._held.items() for arrival in held)
        return sorted(items, key=lambda item: item.arrival)

    def count(self, color: int) -> int:
        """The number of buffered items of a color."""
        return len(self._held.get(color, ()))

    def age(self, color: int) -> int:
        """How many items have arrived after the color's oldest buffered item; -1 if it has none."""
        return self.arrived - 1 - self._held[color][0] if color in self._held else -1

    def idle(self, color: int) -> int:
        """How many items have arrived after the color's newest buffered item; -1 if it has none."""
        return self.arrived - 1 - self._held[color][-1] if color in self._held else -1

    def best(self, score: Callable[[int], float]) -> int:
        """The buffered color with the highest score. Ties go to the color with the oldest item."""
        return max(self._held, key=score)

    def most_common(self) -> int:
        """The color with the most buffered items. Ties go to the color with the oldest item."""
        return self.best(self.count)

    def serve(self, color: int) -> Move:
        """The move that outputs all buffered items of a color, which becomes the current color."""
        return Move((_as_color(color),), False)

    def requeue(self, *items: int) -> Move:
        """The move that sends items to the end of the input, in the order given.

        Each color named stands for its oldest item still in the buffer.
        Only the requeue division may make this move.
        """
        if not items:
            raise ValueError("requeue needs at least one item")
        return Move(tuple(map(_as_color, items)), True)

    def requeue_all(self, *colors: int) -> Move:
        """The requeue of every buffered item of the given colors, color by color."""
        return self.requeue(*(color for color in colors for _ in range(max(1, self.count(color)))))

    def _arrive(self, colors: Iterable[int]) -> None:
        for color in colors:
            self.arrivals.append(color)
            if color == self.current:
                self.passed += 1
            else:
                if color not in self._held:
                    self._held[color] = deque()
                self._held[color].append(self.arrived)
                self._size += 1
            self.arrived += 1

    def _apply(self, move: object) -> tuple[Move, bool]:
        """Make a move, and say whether all its items were buffered."""
        if not isinstance(move, Move):
            raise TypeError(f"decide returned {move!r}; return view.serve(color) or view.requeue(*items)")
        self.arrivals, self.passed = [], 0
        for color in move.colors:
            if color not in self._held:
                return move, False
            if move.is_requeue and len(self._held[color]) > 1:
                self._held[color].popleft()
                self._size -= 1
            else:
                self._size -= len(self._held.pop(color))
        if move.is_requeue:
            self._held = dict(sorted(self._held.items(), key=lambda entry: entry[1][0]))
        else:
            self.current = move.colors[0]
        return move, True


def _as_color(value: int) -> int:
    """Accept any integer type, NumPy's too, that the protocol can carry."""
    color = operator.index(value)
    if not -2**31 <= color < 2**31:
        raise ValueError(f"{color} is not a color")
    return color
