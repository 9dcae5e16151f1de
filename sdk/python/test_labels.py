import datetime
import json
import random
from decimal import Decimal
from fractions import Fraction

import rbm
from rbm._labels import Numbered, number_all
from support import Case, cli, needs_binary, needs_pandas


class Lowest(rbm.Strategy):
    name = "lowest"
    seen = set()

    def decide(self, view):
        self.seen.update(view.colors)
        return view.serve(min(view.colors))


def natural(labels):
    return rbm.play(Lowest, labels, k=len(labels)).output


class Labels(Case):
    def test_equality_in_python_makes_a_color(self):
        self.assertEqual(Numbered([1, 1.0, True, "1", "a", "A", " a", "", None, (1,), (1.0,)]).ids,
                         [0, 0, 0, 1, 5, 3, 4, 2, 6, 7, 7])

    def test_the_output_has_the_callers_objects(self):
        self.assertEqual(repr(natural([1.0, "x", True, 1])), "[1.0, True, 1, 'x']")

    def test_order(self):
        for ordered in (
            [-10**400, -2**53 - 1, -2**53, -1, 1e-9, Fraction(1, 3), Decimal("0.5"), 2, 10, 10**400, float("inf")],
            [(2, "b"), (10, None), (10, "z")],
            [datetime.date(2020, 2, 1), datetime.date(2020, 10, 1)],
        ):
            self.assertEqual(natural(ordered[::-1]), ordered)

    def test_addresses_do_not_decide(self):
        a, b = object(), object()
        self.assertEqual([Numbered([a, b]).ids, Numbered([b, a]).ids], [[0, 1], [0, 1]])

    def test_play_shows_integers_as_they_are_and_other_labels_as_ids(self):
        for labels, seen in ([7, -3, 7], {7, -3}), (b"ab", {97, 98}), (["E10", "E2"], {0, 1}), ([2**40, 5], {0, 1}), ([], set()):
            Lowest.seen.clear()
            self.assertCountEqual(rbm.play(Lowest, iter(labels), k=2).output, labels)
            self.assertEqual(Lowest.seen, seen)

    def test_one_sequence_or_several(self):
        self.assertEqual(len(number_all([(1, 2), (3, 4)])), 1)
        self.assertEqual(len(number_all(["ab", "cd"])), 1)
        for several in [[1, 2], (3, 4)], [range(2), range(3)], (iter("ab") for _ in range(2)):
            self.assertEqual(len(number_all(several)), 2)

    def test_mistakes(self):
        class Tensor:
            __hash__ = object.__hash__

            def __eq__(self, other):
                return True

        for labels, message in [
            ([1, 2, float("nan")], r"labels\[2\] is nan"),
            ([[1], [2, (3, float("nan"))]], r"labels\[1\]\[1\] is \(3, nan\)"),
            ([[1], []], r"labels\[1\] is empty"),
            ([1, [2]], r"labels\[1\] is \[2\], which is not hashable"),
            ([Tensor(), Tensor()], "hash differently"),
            ("abab", r"list\(text\)"),
            ({1, 2}, "order of arrival"),
            (5, "list of labels"),
        ]:
            with self.assertRaisesRegex((TypeError, ValueError), message):
                number_all(labels)

    @needs_pandas
    def test_numpy_and_pandas(self):
        import numpy
        import pandas

        for labels in (
            numpy.array([10, 9, 10]), numpy.array([10, 9, 10], "float32"), numpy.array([10, 9, 10], "timedelta64[D]"),
            numpy.array(["b", "a", "b"]), pandas.Series(["b", "a", "b"], index=[5, 0, 1], dtype="category"),
        ):
            self.assertEqual([s.ids for s in number_all(labels)], [[1, 0, 1]])
        self.assertEqual(len(number_all(numpy.zeros((2, 3)))), 2)
        for missing in pandas.NA, pandas.NaT, numpy.float32("nan"):
            with self.assertRaisesRegex(ValueError, r"labels\[1\] .* missing"):
                Numbered(["a", missing])
        with self.assertRaisesRegex(TypeError, "one column"):
            Numbered(pandas.DataFrame({"color": [1, 2]}))


@needs_binary
class ParityWithFiles(Case):
    """rbm must score a list as it scores a file of the same labels."""

    def compare(self, colors):
        draw = random.Random(1)
        # Neighbors in natural order get like rates, which adaptive can then learn from.
        labels = draw.choices(natural(colors), weights=range(1, len(colors) + 1), k=600)
        file = self.write("labels.txt", ";".join(f'"{label}"' for label in labels))
        expected = cli("run", file, "-k8", "--layout=rows", "--delimiter=;", "--header=no", "--keep-case", "--show-output",
                       "--reference=lemma1", "--strategy=adaptive,picky-published,rc")
        games = rbm.run(labels, 8, strategies=["adaptive", "picky-published", "rc"], reference="lemma1", output=True)
        self.assertEqual([{**game, "output": list(map(str, game["output"]))} for game in games], expected)

    def test_games(self):
        self.compare(["E10", "e2", "E2", "E02", "Red", "blue", "10", "9", "-1", "2.5", "Émail", "straße", "a,b", "#1"])
        self.compare([100, -20, -3, 0, 0.25, 2, 10, 9.5, 2**53, 2**53 + 1])

    def test_the_order_of_random_text(self):
        draw = random.Random(2)
        parts = ["-", "0", "1", "9", "10", "9007199254740993", ".5", ",5", "a", "B", "b", "ß", "ss", "É", "_", "/", ":", "色"]
        colors = sorted({"".join(draw.choices(parts, k=draw.randint(1, 4))) for _ in range(3000)})
        colors = [color for color in colors if not color.endswith("0")]  # the reader spells 1.0 as 1
        file = self.write("labels.txt", ";".join(colors))
        proof = self.folder / "proof.json"
        cli("solve", file, "-k2", "--layout=rows", "--delimiter=;", "--header=no", "--keep-case", "--certificate", proof)
        self.assertEqual(natural(colors), json.loads(proof.read_bytes())["labels"])
