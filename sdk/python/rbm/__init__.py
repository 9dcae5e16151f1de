"""The Python SDK of rbm, an arena for reordering buffer strategies.

A strategy is a class with one method, for one game:

    class MostCommon(rbm.Strategy):
        name = "most-common"

        def decide(self, view: rbm.View) -> rbm.Move:
            return view.serve(view.best(view.count))

    if __name__ == "__main__":
        rbm.serve(MostCommon)

Only serve needs grpcio and protobuf.
"""

from ._play import IllegalMove, Outcome, play
from ._serve import serve
from ._strategy import Game, Param, Strategy
from ._view import Item, Move, View

__all__ = ["Game", "IllegalMove", "Item", "Move", "Outcome", "Param", "Strategy", "View", "play", "serve"]
