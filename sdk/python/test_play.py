import unittest

import rbm


class MostCommon(rbm.Strategy):
    name = "mcf"

    def decide(self, view):
        return view.serve(view.most_common())


class Stalling(rbm.Strategy):
    name = "stalling"

    def decide(self, view):
        return view.requeue(view.colors[0])


class Play(unittest.TestCase):
    def test_the_papers_first_example(self):
        outcome = rbm.play(MostCommon, [1, 2, 2, 1, 3, 3, 3, 2, 3, 2, 2], k=5)
        self.assertEqual(outcome, rbm.Outcome([1, 1, 3, 3, 3, 3, 2, 2, 2, 2, 2], switches=2, requeued=0))

    def test_illegal_moves(self):
        wrong = type("Wrong", (MostCommon,), {"decide": lambda self, view: view.serve(9)})
        endless = type("Endless", (Stalling,), {"division": "requeue"})
        for strategy, message in [(wrong, "does not hold"), (Stalling, "strict division"), (endless, "endless")]:
            with self.assertRaisesRegex(rbm.IllegalMove, message):
                rbm.play(strategy, [0, 1], k=2)

    def test_requeue_all(self):
        class Once(MostCommon):
            division = "requeue"

            def decide(self, view):
                return view.requeue_all(1, 0) if view.arrived == 3 else view.serve(view.colors[0])

        self.assertEqual(rbm.play(Once, [0, 1, 0, 2], k=3), rbm.Outcome([2, 1, 0, 0], switches=2, requeued=3))

    def test_a_bare_color_is_explained(self):
        bare = type("Bare", (MostCommon,), {"decide": lambda self, view: view.colors[0]})
        with self.assertRaisesRegex(TypeError, r"return view\.serve"):
            rbm.play(bare, [0], k=1)
