import math

import nltk
import numpy
import pytest

import sylva

TELESCOPE = "I saw her with a telescope"


def test_parsing_under_constraints(english):
    forest = english.parse(
        TELESCOPE, k=5, count=True, inside=True, posteriors=True, expect="PP & <up>NP"
    )
    assert forest.count == len(forest) == 2
    assert forest.log_inside == pytest.approx(
        numpy.logaddexp(*(parse.log_weight for parse in forest))
    )
    low = math.exp(forest[1].log_weight - forest.log_inside)
    assert forest.posteriors["NP", 2, 6] == pytest.approx(low) == forest.expectations[0].probability
    for constraint in (
        sylva.none("PP & <up>VP"),
        sylva.some(sylva.tregex("NP < PP")),
        sylva.span("NP", 2, 6),
    ):
        assert english.parse(TELESCOPE.split(), constraint).best == forest[1]
    soft = english.where(sylva.rules('rule "low" weight 2 each = !(PP & <up>VP)'))
    assert soft.parse(TELESCOPE, k=2)[1].log_weight == pytest.approx(forest[0].log_weight - 2)
    with pytest.warns(sylva.SylvaWarning, match="to blame: none PP"):
        empty = english.parse(TELESCOPE, sylva.none("PP"), count=True, inside=True)
    assert (empty.best, empty.count, empty.log_inside) == (None, 0, -math.inf)
    with pytest.raises(TypeError):
        english.parse(TELESCOPE, "PP")


def test_questions_about_a_grammar(english, tmp_path):
    assert english.check("PP -> <down>NP")
    nested = english.check("PP -> !<down+>PP", probability=True)
    assert not nested and nested.tree.nodes()[nested.nodes["node"] - 1].label == "PP"
    flat = english.where(sylva.none("PP & <up+>PP"))
    assert flat.info()["partition"] == pytest.approx(1 - nested.probability)
    flat.normalize().write(tmp_path / "flat.grammar")
    assert sylva.Grammar(tmp_path / "flat.grammar").check("PP -> !<down+>PP")
    assert (
        sylva.Treebank.from_trees(english.where(sylva.some("SBAR")).sample(20)).count(
            "root & <down+>SBAR"
        )
        == 20
    )
    assert english.best_string(4) == ["I", "saw"]
    assert english.next("I")["saw"] == pytest.approx(
        2 ** -english.surprisals("I saw")[1]["surprisal"]
    )


@pytest.mark.filterwarnings("ignore::sylva.SylvaWarning")
def test_a_grammar_of_nltk():
    grammar = sylva.Grammar.from_text(str(nltk.CFG.fromstring("S -> S S | 'a'")), proper=True)
    assert list(grammar.generate(2)) == [["a"], ["a", "a"]]
    assert grammar.ambiguity(2) is None
    assert {str(tree) for tree in grammar.ambiguity(3)} == {
        "(S (S (S a) (S a)) (S a))",
        "(S (S a) (S (S a) (S a)))",
    }
    assert grammar.reestimate(["a", "a a"]).parse("a").best.log_weight == pytest.approx(
        math.log(0.75)
    )


def test_training(sample):
    grammar = sylva.train(sample, parent=1)
    gold = sylva.Treebank.from_trees(
        match.tree for match in sample.sample("root & !<down+>/NONE/", 5)
    )
    parses = sylva.Treebank.from_trees(
        grammar.parse(match.words).best.tree for match in gold.search("root")
    )
    assert sylva.evaluate(gold, parses)["f1"] > 80
    with pytest.warns(sylva.SylvaWarning, match="learning from 5 trees"):
        learnt = grammar.learn_weights('# kept\nrule "r" weight 9 each = !NP\n', gold)
    assert learnt.startswith('# kept\nrule "r" weight 0')


def test_span_scores_from_any_array():
    scores = numpy.array([[[0, -1, -1], [0, 2, 0]], [[0, 0, 0], [0, -3, 1.5]]], dtype=numpy.float32)
    sparse = {
        ("S", 0, 1): -1,
        ("S", 0, 2): scores[0, 1, 1],
        ("S", numpy.int64(1), 2): -3,
        ("VP", 1, 2): 1.5,
    }
    for given in scores, numpy.asfortranarray(scores), scores.tolist(), sparse:
        forest = sylva.decode_spans(
            ["owls", "hoot"],
            given,
            sylva.none("VP"),
            labels=["", "S", "VP"],
            tags=["N", "V"],
            count=True,
        )
        assert (str(forest.best.tree), forest.best.log_weight, forest.count) == (
            "(S (N owls) (V hoot))",
            2,
            4,
        )
    scores[0, 1, 1] = numpy.nan
    for bad, problem in (
        (scores, "NaN"),
        (scores[0], "three dimensions"),
        (scores[:, :, :2], "2 x 2 x 3"),
    ):
        with pytest.raises(sylva.InputError, match=problem):
            sylva.decode_spans(["owls", "hoot"], bad, labels=["", "S", "VP"])


def test_arc_scores():
    scores = numpy.full((4, 4, 3), -numpy.inf)
    scores[0, 3, 0] = 0
    scores[3, 1, 1:] = 2, 1
    scores[3, 2, 1:] = 3, 1
    arguments = dict(
        deprels=["root", "nsubj", "obl"], upos=["NOUN", "NOUN", "VERB"], posteriors=True
    )
    assert sylva.decode_arcs(["a", "b", "c"], scores, **arguments).best.deprels == [
        "nsubj",
        "nsubj",
        "root",
    ]
    forest = sylva.decode_arcs(
        ["a", "b", "c"], scores, sylva.none('deprel="nsubj" & <right+>deprel="nsubj"'), **arguments
    )
    assert (forest.best.heads, forest.best.deprels) == ([3, 3, 0], ["obl", "nsubj", "root"])
    assert forest.posteriors[0, 3, "root"] == pytest.approx(1)
    assert sylva.Tree.from_text(forest.best.conllu) == forest.best.tree


def test_deciding():
    assert sylva.equiv("<next+>NP", "<later>NP").result == "valid"
    assert sylva.implies(sylva.tregex("S < VP"), "<down+>VP")
    assert not sylva.sat("leaf & <down>true") and sylva.valid("<up*>root")
    assert str(sylva.sat("NP & <down>DT").tree) == "(NP DT)"
    assert "<svg" in sylva.valid("leaf")._repr_html_()


def test_samples_follow_their_seed_and_a_forest_reads_back(english, tmp_path):
    drawn = english.parse(TELESCOPE, sample=40, seed=1, forest=tmp_path / "forest.grammar")
    assert len(drawn) == 40 and len({str(parse.tree) for parse in drawn}) == 2
    assert list(english.parse(TELESCOPE, sample=40, seed=1)) == list(drawn)
    assert list(english.parse(TELESCOPE, sample=40, seed=2)) != list(drawn)
    assert sylva.Grammar(tmp_path / "forest.grammar").parse(TELESCOPE, count=True).count == 2


def test_a_lattice_may_be_tagged(english, tmp_path):
    (tmp_path / "l.fst").write_text("0 1 I/PRP\n1 2 zorked/VBD\n2 3 her/PRP\n3\n")
    best = english.parse_lattice(tmp_path / "l.fst", tagged=True).best
    assert str(best.tree) == "(S (NP (PRP I)) (VP (VBD zorked) (NP (PRP her))))"
