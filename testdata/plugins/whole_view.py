"""A strategy whose every move depends on all that the view has shown it."""

import rbm


class WholeView(rbm.Strategy):
    name = "whole-view"
    division = "requeue"
    seen = 0

    def decide(self, view: rbm.View) -> rbm.Move:
        shown = (view.passed, view.arrived, view.waiting, -1 if view.current is None else view.current, len(view))
        self.seen = hash((self.seen, *shown, *view.arrivals, *view.items, *map(view.idle, view.colors)))
        color = view.colors[self.seen % len(view.colors)]
        return view.requeue(color) if self.seen % 5 == 0 and view.waiting else view.serve(color)


if __name__ == "__main__":
    rbm.serve(WholeView)
