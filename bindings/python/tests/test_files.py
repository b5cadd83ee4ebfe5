"""Files are written whole and never over an input, and can be named under any locale."""

import os
import subprocess
import sys

import pytest

import sylva

GRAMMAR = "S -> 'a' S [0.5] | 'a' [0.5]\n"


def write(file, text):
    file.parent.mkdir(exist_ok=True)
    file.write_text(text)
    return file


def assert_kept(writer, *files):
    for file in files:
        before = file.read_bytes()
        with pytest.raises(sylva.InputError, match="one of the inputs"):
            writer(file)
        assert file.read_bytes() == before


def test_a_grammar_is_not_written_over_its_source(tmp_path):
    source = write(tmp_path / "a.pcfg", GRAMMAR)
    (tmp_path / "soft").symlink_to(source)
    os.link(source, tmp_path / "hard")
    for grammar in (
        sylva.Grammar(source),
        sylva.Grammar(source).where(sylva.some("S")),
        sylva.Grammar(source).normalize().reestimate(["a a"]),
    ):
        assert_kept(grammar.write, source, tmp_path / "soft", tmp_path / "hard")
        for _ in range(2):
            grammar.write(tmp_path / "out.grammar")
        assert (tmp_path / "out.grammar").read_text() == grammar.to_text()


def test_nor_over_its_lexicon_rules_or_treebank(tmp_path):
    rules, lexicon = write(tmp_path / "g", "1 S A\n"), write(tmp_path / "lex", "a\tA 1\n")
    grammar = sylva.Grammar(rules, lexicon=lexicon)
    assert_kept(grammar.write, rules, lexicon)
    inner = write(tmp_path / "inner.syl", 'rule "r" = S -> <down>A\n')
    outer = write(tmp_path / "outer.syl", 'include "inner.syl"\n')
    assert_kept(grammar.where(sylva.rules(outer)).write, outer, inner)
    assert_kept(grammar.where(sylva.rules(outer)).normalize().write, outer, inner, lexicon)
    trees = write(tmp_path / "corpus" / "a.mrg", "(S (A a))\n")
    assert_kept(sylva.train(sylva.Treebank(trees.parent)).write, trees)
    assert_kept(sylva.train(sylva.Treebank(trees.parent).load()).write, trees)


def test_an_index_is_not_written_over_its_text(tmp_path):
    trees = write(tmp_path / "corpus" / "a.mrg", "(S (A a))\n")
    for path in trees, trees.parent:
        assert_kept(sylva.Treebank(path).write_index, trees)
        assert_kept(sylva.Treebank(path).load().write_index, trees)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    old = write(tmp_path / "out" / "old", "old")
    with pytest.raises(sylva.InputError):
        sylva.Treebank(write(tmp_path / "a.mrg", "(S a)\n(S (A b)\n")).write_index(old)
    far = sylva.Grammar.from_text(GRAMMAR).where(sylva.some("S & <down;down;down;down>S"))
    with pytest.raises(sylva.BudgetError), sylva.limits(max_states=1):
        far.write(old)
    assert list(old.parent.iterdir()) == [old] and old.read_text() == "old"


@pytest.mark.parametrize(
    "settings",
    [
        {"LANG": "xx_XX.UTF-8"},
        {"LC_ALL": "xx_XX.UTF-8"},
        {"LANG": "C.UTF-8", "LC_TIME": "xx_XX.UTF-8"},
        {"LC_ALL": "C", "PYTHONUTF8": "0"},
    ],
)
def test_any_locale_can_name_any_file(tmp_path, settings):
    file = write(tmp_path / "Łódź.mrg", "(S a)\n")
    others = {name: text for name, text in os.environ.items() if name[:3] not in ("LAN", "LC_")}
    script = "import sys, sylva; print(sylva.Treebank(sys.argv[1]).count('S'))"
    for arguments in ["-c", script], ["-m", "sylva", "search", "-c", "S"]:
        done = subprocess.run(
            [sys.executable, *arguments, file], env={**others, **settings}, capture_output=True
        )
        assert (done.stdout, done.stderr) == (b"1\n", b"")


@pytest.mark.parametrize("encoding", ["latin-1", "utf_8", "utf-16-le", "utf-8-sig", "ISO-8859-2"])
def test_encodings_go_by_the_names_of_python_too(tmp_path, encoding):
    (tmp_path / "a.mrg").write_text("(S café)\n", encoding)
    assert sylva.Treebank(tmp_path / "a.mrg", encoding=encoding).count('"café"') == 1
