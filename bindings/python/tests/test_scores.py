"""The forms in which a model's scores may come."""

import math

import numpy
import pytest

import sylva

WORDS = ["owls", "hoot"]


class Tensor:
    """Has the manners of PyTorch's: numpy cannot view it while it has a gradient."""

    def __init__(self, values, gradient=True):
        self.values, self.gradient = values, gradient

    def detach(self):
        return Tensor(self.values, False)

    def cpu(self):
        return self

    def double(self):
        return Tensor(self.values.astype(float), self.gradient)

    def __array__(self):
        if self.gradient:
            raise RuntimeError("Can't call numpy() on Tensor that requires grad")
        return self.values


class MaskedTensor:
    """In PyTorch, the mask is true for what is kept."""

    to_tensor = None

    def __init__(self, masked):
        self.get_data = lambda: Tensor(masked.data)
        self.get_mask = lambda: Tensor(~masked.mask)


def forms(masked):
    """Yields the same scores in many forms."""
    filled = masked.astype(float).filled(-math.inf)
    yield from (masked, masked.astype("f4"), masked.astype("f2"), masked.astype(int))
    yield numpy.ma.masked_invalid(masked.astype(float).filled(math.nan))
    yield masked.T.copy().T
    yield list(masked)
    yield [[list(row) for row in plane] for plane in masked]
    yield from (filled.tolist(), Tensor(filled), [Tensor(plane) for plane in filled])
    yield MaskedTensor(masked)


def test_a_masked_arc_is_in_no_tree():
    scores = numpy.ma.array(numpy.ones((3, 3, 1)), mask=False)
    scores[0, 1] = 9
    assert sylva.decode_arcs(WORDS, scores, deprels=["dep"]).best.heads == [0, 1]
    scores[0, 1] = numpy.ma.masked
    sparse = {(h, d, "dep"): scores[h, d, 0] for h in range(3) for d in (1, 2) if h != d}
    for given in *forms(scores), sparse:
        forest = sylva.decode_arcs(WORDS, given, deprels=["dep"], count=True)
        assert (forest.best.heads, forest.best.log_weight, forest.count) == ([2, 0], 2, 1)
    assert scores.data[0, 1] == 9


def test_a_masked_span_is_in_no_tree():
    scores = numpy.ma.array(numpy.full((2, 2, 2), -1.0), mask=False)
    scores[0, 1] = 9, 2
    scores[0, 1, 0] = numpy.ma.masked
    for given in forms(scores):
        best = sylva.decode_spans(WORDS, given, labels=["NP", "S"]).best
        assert (str(best.tree), best.log_weight) == ("(S owls hoot)", 2)


def test_labels_may_be_a_vocabulary():
    for labels in {"B": 1, "A": 0}, {1: "B", 0: "A"}, numpy.array(["A", "B"]):
        assert str(sylva.decode_spans("a", [[[1, 2]]], labels=labels, tags="T").best.tree) == (
            "(B (T a))"
        )


@pytest.mark.parametrize(
    "scores, error, message",
    [
        (None, TypeError, "scores must be a list or an array"),
        ([[1.0]], TypeError, r"scores\[0\]\[0\] must be a list"),
        ([[[[1.0]]]], TypeError, r"scores\[0\]\[0\]\[0\] must be a number"),
        ([[[None]]], TypeError, "-math.inf"),
        ([[["1"]]], TypeError, "must be a number"),
        ([], sylva.InputError, "empty"),
        ([[[1], [1, 2]]], sylva.InputError, r"scores\[0\]\[1\] has 2"),
        (numpy.array([[[1j]]]), TypeError, "real numbers"),
        (numpy.zeros((1, 1, 1, 1)), sylva.InputError, "three dimensions"),
        ({("S", 0, 1, 2): 1}, TypeError, r"\(label, start, end\)"),
        ({(0, 1, "S"): 1}, TypeError, "the label in scores"),
    ],
)
def test_what_is_no_scores_is_refused(scores, error, message):
    with pytest.raises(error, match=message):
        sylva.decode_spans(["a"], scores, labels=["S"])


def test_a_layout_turns_an_array_round():
    arcs = numpy.zeros((3, 3, 1))
    arcs[2, 1, 0] = arcs[0, 2, 0] = 5
    assert sylva.decode_arcs(["a", "b"], arcs, deprels=["x"]).best.heads == [2, 0]
    turned = arcs.transpose(1, 0, 2)
    best = sylva.decode_arcs(["a", "b"], turned, deprels=["x"], layout="stanza").best
    assert (best.heads, best.log_weight) == ([2, 0], 10)
    assert str(best.tree) == "(b a)"
    with pytest.raises(sylva.InputError, match="for an array"):
        sylva.decode_arcs(["a"], {(0, 1, "root"): 0}, layout="supar")


def test_a_constraint_on_a_label_that_no_score_has_gets_a_warning():
    with pytest.warns(UserWarning, match="nsubj"):
        sylva.decode_arcs(["a"], {(0, 1, "root"): 0}, sylva.none('deprel="nsubj"'))


def test_evaluate_can_ignore_labels():
    gold, parse = "(S (NP (N a) (N b)) (V c))", "(S (VP (N a) (N b)) (V c))"
    assert sylva.evaluate(gold, parse)["f1"] == 50
    assert sylva.evaluate(gold, parse, unlabelled=True)["f1"] == 100
