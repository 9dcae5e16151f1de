"""A program written against the Python library of 8435e2c, which prints what it gets as JSON Lines. See check-released."""

import dataclasses
import json
from typing import Any

import rbm


class Cheapest(rbm.Strategy):
    name = "cheapest"
    params = [rbm.Param("patience", default=1, min=0, max=9)]

    def decide(self, view: rbm.View) -> rbm.Move:
        patience = self.game.params["patience"]
        return view.serve(view.best(lambda color: (view.count(color) + patience * view.idle(color)) / (1 + view.cost(color))))


def show(*records: dict[str, Any]) -> None:
    for record in records:
        print(json.dumps(record))


def main() -> None:
    days = rbm.generate("zipf", n=60, colors=5, sequences=6, seed=3)
    weights = {color: 1.5 + color for color in range(5)}
    table = {a: {b: 3 + (2 * a + b) % 3 for b in range(5)} for a in range(5)}
    show({"days": days})
    prices: list[Any] = [None, weights, table, "line"]
    for costs in prices:
        best = rbm.solve(days[0], k=4, costs=costs, effort="proven")
        # Several outputs may be optimal.
        show({**dataclasses.asdict(best), "output": sorted(best.output)})
        players = ["adaptive", "rc"]
        show(*rbm.run(days[:2], k=4, costs=costs, strategies=players, reference="proven", trials=2, seed=5, output=True))
        played = rbm.play(Cheapest, days[0], k=4, params={"patience": 0.5}, costs=None if costs == "line" else costs)
        show(dataclasses.asdict(played))
    held = rbm.tournament({"plant": days}, buffers=[3, 6], strategies=["bw", "fifo", "picky"], reference="proven")
    show(*held.games, *held.standings)


if __name__ == "__main__":
    main()
