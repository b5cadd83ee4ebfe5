"""Each function takes what one would plausibly pass, or says what is wrong with it."""

import datetime
import io
from pathlib import Path

import nltk
import numpy
import pytest

import sylva
from sylva import Grammar, InputError, Tree, Treebank

GOLD = "(S (NP (D a) (N b)) (VP (V c)))"
PARSED = "(S (XP (D a) (N b)) (VP (V c)))"


def test_where_a_treebank_is_wanted_its_makings_will_do(tmp_path):
    def forms(name, text):
        file = tmp_path / name
        file.write_text(text)
        tree = Tree.from_text(text)
        return [file, str(file), [file], text, tree, [tree], tree.to_nltk(), iter([tree.to_nltk()])]

    expected = sylva.evaluate(Treebank.from_text(GOLD), Treebank.from_text(PARSED))
    assert 0 < expected["f1"] < 100
    for gold, parsed in zip(forms("gold", GOLD), forms("parsed", PARSED)):
        assert sylva.evaluate(gold, parsed) == expected
    for gold in forms("gold", GOLD):
        assert str(sylva.train(gold).parse("a b c").best.tree) == GOLD
    assert Treebank(tmp_path.iterdir()).count("VP") == 2


def test_files_of_queries_and_definitions(tmp_path):
    treebank = Treebank.from_text(GOLD)
    (tmp_path / "names.def").write_text("phrase: NP|VP\n")
    file = tmp_path / "query.q"
    file.write_text("define: names.def\nnode: S\nquery: (S iDoms phrase)\n")
    query = sylva.corpussearch(file)
    assert treebank.count(query) == len(treebank.code(query, size="length")) == 1
    file.write_text("node: S\nquery: (S iDomz NP)\n")
    with pytest.raises(InputError) as bad:
        treebank.count(query)
    assert (bad.value.file, bad.value.line) == (str(file), 2)
    (tmp_path / "names.syl").write_text("def phrase = NP | VP\n")
    assert treebank.count(sylva.Query("phrase", definitions=tmp_path / "names.syl")) == 2


@pytest.mark.parametrize("text", [f"( {GOLD})", "( (S ( (A a))))"])
def test_an_unlabelled_root_of_nltk_is_read_as_in_a_file(text):
    tree = nltk.Tree.fromstring(text)
    assert Tree.from_nltk(tree) == Tree.from_text(text)
    assert Treebank.from_trees([tree]).count("root & ROOT") == 1


def test_the_id_of_a_historical_tree_is_no_word():
    tree = Tree.from_nltk(nltk.Tree.fromstring(f"( {GOLD} (ID a,1))"))
    assert (tree.words(), tree.attributes) == (["a", "b", "c"], {"meta.sent_id": "a,1"})


def test_sentences_numbers_and_flags_in_their_usual_forms():
    grammar = Grammar.from_text(nltk.PCFG.fromstring("S -> A S [0.5] | A [0.5]\nA -> 'a' [1.0]"))
    best = grammar.parse("a a").best
    with sylva.limits(timeout=datetime.timedelta(minutes=5), max_states=numpy.int64(1000)):
        forest = grammar.parse(numpy.array(["a", "a"]), k=numpy.int32(2), count=numpy.True_)
    assert (forest.best, forest.count) == (best, 1)
    assert grammar.parse([("b", "A")], tagged=True).best == grammar.parse("b/A", tagged=True).best
    assert grammar.surprisals(["a", "a"]) == grammar.surprisals("a a")
    assert grammar.reestimate([["a", "a"]]).to_text() == grammar.reestimate(["a a"]).to_text()
    assert Tree("S", [Tree("a")]) == Tree.from_text("(S a)")


def trees():
    return Treebank.from_text(GOLD)


def grammar():
    return Grammar.from_text("S -> 'a'")


WRONG_KINDS = {
    "path must be a path or a list of them, not None": lambda: Treebank(None),
    "not StringIO; see from_text": lambda: Treebank(io.StringIO(GOLD)),
    "from_trees takes trees": lambda: Treebank([Tree("a")]),
    "skip_invalid must be True or False": lambda: Treebank("a", skip_invalid="false"),
    "text must be a string, not PosixPath; read_text": lambda: Treebank.from_text(Path("a")),
    r"trees\[0\] must be .* not dict": lambda: Treebank.from_trees([{"label": "S"}]),
    r"trees\[0\] must be .* not list": lambda: Treebank.from_trees([[{"form": "a"}]]),
    "trees must be a list of trees, not dict": lambda: Treebank.from_trees({"S": []}),
    "trees must be a list of trees, not str": lambda: Treebank.from_trees(GOLD),
    "pass its .tree": lambda: Treebank.from_trees(trees().search("NP")),
    "must be an nltk.Tree, not list": lambda: Tree.from_nltk(["S", ["a"]]),
    "a leaf of an nltk.Tree .* not dict": lambda: Tree.from_nltk(nltk.Tree("S", [{}])),
    "a leaf of an nltk.Tree .* not tuple": lambda: Tree.from_nltk(nltk.Tree("S", [(1, 2, 3)])),
    "a child must be a sylva.Tree": lambda: Tree("S", ["a"]),
    "attributes must be strings": lambda: str(Tree("S", attributes={"n": 1})),
    "a query must be a string, not PosixPath": lambda: sylva.grew(Path("a.req")),
    "a query must be a string or a Query, not Constraint": lambda: sylva.some(sylva.none("S")),
    "rules must be a string or a pathlib.Path": lambda: trees().lint(["a"]),
    "size must be a whole number, not float": lambda: trees().sample("NP", 1.5),
    "columns must be a mapping": lambda: trees().code("NP", ["length"]),
    "the column a must be a string": lambda: trees().code("NP", a=len),
    "a variable must be a string": lambda: next(trees().search("NP"))[0],
    "start must be a whole number": lambda: sylva.span("NP", "0", 1),
    r"write \* before": lambda: grammar().where([sylva.some("S")]),
    "from_text takes text": lambda: Grammar(nltk.CFG.fromstring("S -> 'a'")),
    "sentence must be a string or a list of words, not bytes": lambda: grammar().parse(b"a"),
    "a set has no order": lambda: grammar().parse({"a"}),
    "if tagged=True": lambda: grammar().parse([("a", "S")]),
    "sentences must be a list of sentences, not str": lambda: grammar().reestimate("a a"),
    "max_length must be a whole number, not None": lambda: grammar().generate(None),
    "parses must be a Treebank, a path or trees": lambda: sylva.evaluate(GOLD, grammar()),
    r"parses\[0\] must be .* not None": lambda: sylva.evaluate(GOLD, [None]),
    "labels must be a list of strings": lambda: sylva.decode_spans("a", [[[1, 2]]], labels="NP"),
    "timeout must be a number": lambda: sylva.limits(timeout="10").__enter__(),
}

WRONG_VALUES = {
    "path is empty": lambda: Treebank(""),
    "list of paths is empty": lambda: Treebank([]),
    "there is no encoding": lambda: Treebank("a", encoding="no such"),
    "the text has none": lambda: Tree.from_text(""),
    "the text has several": lambda: Tree.from_text(GOLD + GOLD),
    r"pathlib.Path\('query.q'\)": lambda: sylva.corpussearch("query.q"),
    r"pathlib.Path\('my/rules.syl'\)": lambda: sylva.rules("my/rules.syl"),
    "missing.q: .*no such file": lambda: trees().count(sylva.corpussearch(Path("missing.q"))),
    "missing.mrg: .*no such file": lambda: sylva.evaluate("missing.mrg", GOLD),
    "given twice": lambda: trees().frequencies("NP", "label", "label"),
    "max_length is a whole number from 0": lambda: grammar().best_string(-1),
    "white space in it": lambda: grammar().surprisals(["New York"]),
    "indexes in labels": lambda: sylva.decode_spans("a", [[[1]]], labels={"S": 1}),
}


@pytest.mark.parametrize("message", WRONG_KINDS)
def test_the_wrong_kind_of_thing_is_a_type_error(message):
    with pytest.raises(TypeError, match=message):
        WRONG_KINDS[message]()


@pytest.mark.filterwarnings("ignore:text holds no tree")
@pytest.mark.parametrize("message", WRONG_VALUES)
def test_a_wrong_value_is_an_input_error(message):
    with pytest.raises(InputError, match=message) as bad:
        WRONG_VALUES[message]()
    assert bad.value.problem
