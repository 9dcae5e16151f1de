"""Bounded Waste in Python: rbm tournament --plugin plugins/examples/python/bounded_waste.py"""

from collections import defaultdict

import rbm


class BoundedWaste(rbm.Strategy):
    name = "python-bw"
    description = "Bounded Waste in Python; it makes the same moves as bw"
    ignores_labels = True

    def __init__(self, game: rbm.Game) -> None:
        super().__init__(game)
        self.waste: defaultdict[int, int] = defaultdict(int)

    def decide(self, view: rbm.View) -> rbm.Move:
        for color in view.colors:
            self.waste[color] += view.count(color)
        color = view.best(self.waste.__getitem__)
        del self.waste[color]
        return view.serve(color)

    def declared_memory(self, view: rbm.View) -> list[int]:
        """Optional: with this, `rbm ratio` is exact."""
        return [self.waste[color] for color in view.colors]


if __name__ == "__main__":
    rbm.serve(BoundedWaste)
