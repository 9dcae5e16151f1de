"""Picky in Python. It must make the moves of the built-in, and checks the view on its way."""

import rbm


class Picky(rbm.Strategy):
    name = "python-picky"
    division = "requeue"
    skipped = 0

    def decide(self, view: rbm.View) -> rbm.Move:
        items, common = view.items, view.most_common()
        own = [item.arrival for item in items if item.color == common]
        assert len(items) == len(view) and items[0].color == view.colors[0]
        assert (view.age(common), view.idle(common)) == (view.arrived - 1 - own[0], view.arrived - 1 - own[-1])
        assert view.passed == sum(color == view.current for color in view.arrivals)
        assert view.waiting is not None

        if view.count(common) >= 2 * -(-view.k // len(view.colors)) and self.skipped < view.waiting:
            self.skipped += 1
            return view.requeue(view.best(lambda color: -view.count(color)))
        self.skipped = 0
        return view.serve(common)


if __name__ == "__main__":
    rbm.serve(Picky)
