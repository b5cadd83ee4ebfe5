"""A result lives on when what made it has been collected."""

import copy
import gc
import pickle

import pytest

import sylva

TREES = "(S (NP a) (VP b))\n" * 50
GRAMMAR = "S -> 'a' S [0.5] | 'a' [0.5]"


def collect():
    """Requests are answered in any order, so a few round trips let the releases take effect."""
    gc.collect()
    for _ in range(3):
        sylva.sat("true")


@pytest.fixture(params=["file", "loaded", "text", "trees"])
def treebank(request, tmp_path):
    file = tmp_path / "trees.mrg"
    file.write_text(TREES)
    return {
        "file": lambda: sylva.Treebank(file),
        "loaded": lambda: sylva.Treebank(file).load(),
        "text": lambda: sylva.Treebank.from_text(TREES),
        "trees": lambda: sylva.Treebank.from_trees(sylva.Treebank(file)),
    }[request.param]


def test_streams_outlive_their_treebank(treebank):
    streams = [treebank().search("NP"), treebank().lint('rule "r" = !NP'), iter(treebank())]
    begun = treebank().search("NP")
    match = next(begun)
    collect()
    assert [len(list(stream)) for stream in streams] == [50, 50, 50]
    assert len(list(begun)) == 49
    del begun
    collect()
    assert str(match.subtree()) == "(NP a)" and "<svg" in match._repr_svg_()


def test_the_last_warnings_outlive_it_too(treebank):
    streams = [treebank().search("NPP"), treebank().lint('rule "r" = !NPP')]
    collect()
    for stream in streams:
        with pytest.warns(sylva.SylvaWarning, match="did you mean"):
            assert list(stream) == []


def test_one_liners(treebank):
    assert len(list(treebank().search("NP"))) == len(treebank().frame("NP")) == 50
    assert len(treebank().code("NP", size="length")) == len(treebank().sample("NP", 99)) == 50
    assert sylva.evaluate(treebank(), treebank())["f1"] == 100
    trained = sylva.train(treebank())
    collect()
    assert str(trained.parse("a b").best.tree) == "(S (NP a) (VP b))"


def test_what_a_grammar_made_outlives_it():
    def grammar():
        return sylva.Grammar.from_text(GRAMMAR)

    sentences = grammar().generate(40)
    forest = grammar().parse("a a")
    derived = [
        grammar().where(sylva.some("S")),
        grammar().normalize(),
        grammar().reestimate(["a a"]),
        copy.copy(grammar()),
        copy.deepcopy(grammar()),
    ]
    collect()
    assert len(list(sentences)) == 40
    assert all(each.parse("a a").best.tree == forest.best.tree for each in derived)


def test_values_outlive_the_process_and_handles_say_that_they_do_not():
    old = sylva.Treebank.from_text(TREES)
    match = pickle.loads(pickle.dumps(next(old.search("NP"))))
    with pytest.raises(TypeError, match="pass its path"):
        pickle.dumps(old)
    sylva.shutdown()
    assert str(match.subtree()) == "(NP a)"
    # Each is the first thing that its process keeps, so both have the same name.
    old = sylva.Treebank.from_text("(S (X a) (Y b))")
    sylva.shutdown()
    with pytest.raises(sylva.SylvaError, match="shut down|ended"):
        sylva.evaluate(sylva.Treebank.from_text("(S (NP a) (VP b))"), old)
