import itertools
import json
import subprocess
import sys
from xml.etree import ElementTree

import nltk
import pytest

import sylva


def command(*arguments):
    done = subprocess.run(
        [sys.executable, "-m", "sylva", *map(str, arguments), "--json"],
        capture_output=True,
        check=True,
    )
    return [json.loads(line) for line in done.stdout.splitlines()]


@pytest.mark.parametrize(
    "file, query, flags",
    [
        ("sample.mrg", "NP", []),
        ("sample.mrg", sylva.Query("v:/^VB/ & v <right+> p & p:PRT"), []),
        ("sample.mrg", sylva.tregex("@VP < (/^VB/=verb $+ @NP)"), ["--tregex"]),
        ("sample.conllu", sylva.grew("pattern { V -[obj]-> O }"), ["--grew"]),
        ("sample.conllu", sylva.semgrex("{cpos:VERB} >nsubj {}=s"), ["--semgrex"]),
        (
            "sample.conllu",
            sylva.Query("nsubj & after_head", definitions='include "ud"'),
            ["-f", "ud"],
        ),
    ],
)
def test_matches_are_those_of_the_command(examples, file, query, flags):
    expected = command("search", *flags, getattr(query, "text", query), examples / file)
    for treebank in (sylva.Treebank(examples / file), sylva.Treebank(examples / file).load()):
        found = [
            (each.line, {name: node.number for name, node in each.nodes.items()})
            for each in treebank.search(query)
        ]
        assert found == [
            (each["line"], {name: node["number"] for name, node in each["nodes"].items()})
            for each in expected
        ]
        assert treebank.count(query) == len(treebank.frame(query)) == len(expected) > 0


def test_a_count_is_an_int_of_any_size_and_matches_are_lazy():
    wide = sylva.Treebank.from_text("(S" + " a" * 999 + ")")
    query = " & ".join(f"x{i}:true" for i in range(8))
    assert wide.count(query) == 1000**8
    first, second = wide.search(query), wide.search("leaf")
    pairs = list(itertools.islice(zip(first, second), 40))
    assert [(a["x7"].number, b["node"].number) for a, b in pairs] == [
        (i + 1, i + 2) for i in range(40)
    ]


def test_frames(sample, examples):
    frame = sample.frame("NP & <down>PP")
    assert list(frame.columns) == "file tree line id number label start end text sentence".split()
    assert frame.text[0] == "a box of buttons"
    assert list(sample.frame("NP & !NP").columns) == list(frame.columns)
    words = sylva.Treebank(examples / "sample.conllu").frame('h <down> s & s:deprel="nsubj"')
    assert set(words["s.deprel"]) == {"nsubj"}
    coded = sample.code("NP", size="length", definite="<down>DT")
    assert coded.definite.sum() == sample.count("NP & <down>DT")
    assert coded["size"].sum() == sum(
        each["node"].end - each["node"].start for each in sample.search("NP")
    )
    assert sample.frequencies("NP", "<down>DT") == {
        (str(code).lower(),): n for code, n in coded.definite.value_counts().items()
    }


def test_trees_convert_and_draw(sample, examples):
    trees = list(sample)
    assert len(trees) == sample.statistics()["trees"] == 100
    for tree in trees[:10]:
        assert tree.to_nltk() == nltk.Tree.fromstring(str(tree))
        assert sylva.Tree.from_nltk(tree.to_nltk()) == tree == sylva.Tree.from_text(str(tree))
    assert sylva.Treebank.from_trees(tree.to_nltk() for tree in trees).count("NP") == sample.count(
        "NP"
    )
    assert str(sylva.Tree.from_nltk(nltk.Tree("NP", [("owls", "NNS")]))) == "(NP (NNS owls))"
    match = next(sample.search("PP"))
    assert match.subtree().label == "PP" and "of" in match.subtree().to_text()
    assert ElementTree.fromstring(match._repr_svg_()).find(".//*[@class='mark']") is not None
    dependencies = sylva.Treebank(examples / "sample.conllu")
    assert sylva.Treebank.from_trees(dependencies).count("DET & <next_word>NOUN") == 6
    assert "nsubj" in next(iter(dependencies))._repr_svg_()


def test_what_nltk_cannot_hold_is_said():
    crossing = sylva.Tree.from_text("(S (VP (V 0=wake) (P 2=up)) (N 1=her))")
    assert crossing.words() == ["wake", "her", "up"]
    with pytest.warns(sylva.SylvaWarning, match="branches cross"):
        tree = crossing.to_nltk()
    for wrong in tree, ["(S a)"]:
        with pytest.raises(TypeError):
            sylva.Treebank.from_trees(wrong)


def test_a_deep_tree_needs_no_stack():
    text = "(A " * 20_000 + "a" + ")" * 20_000
    assert str(sylva.Tree.from_text(text)) == text


def test_errors_have_their_place(sample, tmp_path):
    with pytest.raises(sylva.InputError) as bad:
        sample.search("NP &\n <down")
    assert (bad.value.file, bad.value.line, bad.value.column) == ("query", 2, 7)
    broken = tmp_path / "café.mrg"
    broken.write_text("(S a)\n(S (A b)\n(S c)\n")
    with pytest.raises(sylva.InputError) as bad:
        sylva.Treebank(broken).count("S")
    assert (bad.value.file, bad.value.line) == (str(broken), 2)
    with pytest.warns(sylva.SylvaWarning, match="café.mrg:2") as warned:
        assert sylva.Treebank(broken, skip_invalid=True).count("S") == 2
    assert warned[0].filename == __file__
    with pytest.warns(sylva.SylvaWarning, match="did you mean"):
        assert list(sample.search("NPP")) == []
    with pytest.raises(sylva.InputError, match="no such file"):
        sylva.Treebank(tmp_path / "missing").count("S")


def test_lint_sample_and_index(sample, examples, tmp_path):
    assert [each.rule for each in sample.lint('rule "flat" = !(NP & <down>PP)')] == ["flat"] * 15
    with pytest.warns(sylva.SylvaWarning, match="no label"):
        assert list(sample.lint(examples / "penn.syl")) == []
    assert len({(each.line, each["node"].number) for each in sample.sample("NP", 7, seed=3)}) == 7
    sample.write_index(tmp_path / "sample.sylva")
    assert sylva.Treebank(tmp_path / "sample.sylva").count("NP") == sample.count("NP")
