"""Weighted grammars."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ._arguments import (
    PathLike,
    absolute,
    amount,
    flag,
    is_path,
    listed,
    natural,
    optional_natural,
    optional_string,
    ordered,
    string,
    strings,
    wrong,
)
from ._errors import invalid
from ._forest import Forest, forest_of, questions
from ._logic import Verdict, verdict_of
from ._process import Fields, Handle
from ._query import Constraint, QueryLike, Rules, fields_of, list_of, text_or_file
from ._tree import Tree, tree_of
from ._treebank import TreebankLike, treebank_of


def _sentence(name: str, words: Any, tagged: bool = False) -> Fields:
    if isinstance(words, str):
        return {"sentence": words}
    items = ordered(name, "a string or a list of words", words)
    for index, item in enumerate(items):
        if isinstance(item, tuple) and len(item) == 2:
            if not tagged:
                raise wrong(f"{name}[{index}]", "a string", item, "parse takes tags if tagged=True")
            items[index] = "/".join(strings(f"{name}[{index}]", item))
    return {"words": strings(name, items)}


def _line(name: str, words: Any) -> str:
    """Returns a sentence for a question that takes only a string."""
    given = _sentence(name, words)
    for word in given.get("words", ()):
        if word.split() != [word]:
            raise invalid(f"a word of {name} is empty or has white space in it: {word!r}")
    return " ".join(given["words"]) if "words" in given else str(words)


def _options(start: object, unknown: object, proper: object) -> Fields:
    return {
        "start": optional_string("start", start),
        "unknown": optional_string("unknown", unknown),
        "proper": flag("proper", proper),
    }


class Grammar:
    """A grammar in any of Sylva's formats, perhaps under constraints.

    A sentence is a string or a list of words.

    The options are those of the command line: the ``lexicon`` of BitPar or disco-dop, another
    ``start`` symbol, a terminal for ``unknown`` words, and whether to make the weights ``proper``.
    """

    _constraints: tuple[Constraint, ...] = ()

    def __init__(
        self,
        path: PathLike,
        *,
        lexicon: PathLike | None = None,
        start: str | None = None,
        unknown: str | None = None,
        proper: bool = False,
    ) -> None:
        if not is_path(path):
            raise wrong("path", "a path", path, "from_text takes text, or a grammar of NLTK")
        self._handle = Handle.open(
            "grammar",
            path=absolute(path),
            lexicon=None if lexicon is None else absolute(lexicon, "lexicon"),
            **_options(start, unknown, proper),
        )

    @classmethod
    def _of(cls, handle: Handle, constraints: tuple[Constraint, ...] = ()) -> Grammar:
        grammar = cls.__new__(cls)
        grammar._handle = handle
        grammar._constraints = constraints
        return grammar

    @classmethod
    def from_text(
        cls,
        text: str,
        *,
        start: str | None = None,
        unknown: str | None = None,
        proper: bool = False,
    ) -> Grammar:
        """Reads a grammar from text, or from one of NLTK's."""
        given = str(text) if hasattr(text, "productions") else string("text", text)
        return cls._of(Handle.open("grammar", text=given, **_options(start, unknown, proper)))

    def where(self, *constraints: Constraint) -> Grammar:
        """Returns the grammar under more constraints."""
        list_of(constraints)
        return self._of(self._handle, self._constraints + constraints)

    def _ask(self, op: str, **fields: Any) -> Fields:
        return self._handle.ask(op, constraints=list_of(self._constraints), **fields)

    def _answer(self, question: str, **fields: Any) -> Any:
        return self._ask("ask", question=question, **fields).get("answer")

    def _derive(self, question: str, **fields: Any) -> Grammar:
        return self._of(
            self._handle.derive(
                "grammar",
                "ask",
                question=question,
                constraints=list_of(self._constraints),
                **fields,
            )
        )

    def parse(
        self,
        sentence: str | Sequence[str] | Sequence[tuple[str, str]],
        *constraints: Constraint,
        k: int = 1,
        sample: int | None = None,
        seed: int = 0,
        forest: PathLike | None = None,
        count: bool = False,
        inside: bool = False,
        posteriors: bool = False,
        expect: Sequence[QueryLike] | QueryLike = (),
        tagged: bool = False,
        prune: bool = False,
    ) -> Forest:
        """Finds the ``k`` best parses under any further constraints, with the sums that are asked
        for. If ``tagged``, each word is ``word/TAG`` or a pair ``(word, tag)``.

        With ``sample``, it draws that many parses in place of the best. With ``forest``, it writes
        them all to that file, as a grammar.
        """
        asked = questions(k, sample, seed, forest, count, inside, posteriors, expect)
        return forest_of(
            self.where(*constraints)._ask(
                "parse",
                tagged=flag("tagged", tagged),
                prune=flag("prune", prune),
                **_sentence("sentence", sentence, tagged),
                **asked,
            )
        )

    def parse_lattice(
        self,
        path: PathLike,
        *constraints: Constraint,
        k: int = 1,
        sample: int | None = None,
        seed: int = 0,
        forest: PathLike | None = None,
        count: bool = False,
        inside: bool = False,
        posteriors: bool = False,
        expect: Sequence[QueryLike] | QueryLike = (),
        tagged: bool = False,
    ) -> Forest:
        """As `parse`, for all the sentences of the lattice in a file."""
        asked = questions(k, sample, seed, forest, count, inside, posteriors, expect)
        asked.update(lattice=absolute(path), tagged=flag("tagged", tagged))
        return forest_of(self.where(*constraints)._ask("parse", **asked))

    def check(self, rule: QueryLike, *, probability: bool = False) -> Verdict:
        """Proves that a rule holds in all trees, or finds a counterexample; perhaps with the share
        of those.
        """
        return verdict_of(
            self._ask("check", probability=flag("probability", probability), **fields_of(rule))
        )

    def info(self) -> dict[str, Any]:
        """Returns the fields of ``sylva grammar info --json``."""
        return dict(self._answer("info"))

    def sample(self, size: int = 1, seed: int = 0) -> list[Tree]:
        """Draws trees, each with its share of the total weight."""
        reply = self._ask(
            "ask",
            question="sample",
            size=natural("size", size),
            seed=optional_natural("seed", seed),
        )
        return list(map(tree_of, self._handle.items(reply)))

    def generate(self, max_length: int) -> Iterator[list[str]]:
        """Lists each sentence once, lazily and the shortest first."""
        return self._handle.items(
            self._ask("ask", question="generate", maxLength=natural("max_length", max_length))
        )

    def ambiguity(self, max_length: int) -> tuple[Tree, Tree] | None:
        """Returns two trees of the first sentence that has them, if one is that short."""
        trees = self._answer("ambiguous", maxLength=natural("max_length", max_length))
        return None if trees is None else (tree_of(trees[0]), tree_of(trees[1]))

    def next(self, prefix: str | Sequence[str] = ()) -> dict[str | None, float]:
        """Returns the probability of each word that can follow, the likeliest first.

        None is the end.
        """
        return {
            each["word"]: each["probability"]
            for each in self._answer("next", **_sentence("prefix", prefix))
        }

    def surprisals(self, sentence: str | Sequence[str]) -> list[dict[str, Any]]:
        """Returns the fields of ``sylva grammar prefix --json`` for each word."""
        return list(self._answer("prefix", sentence=_line("sentence", sentence)))

    def best_string(self, max_length: int) -> list[str] | None:
        """Returns the sentence whose parses weigh most together, if one is that short."""
        words = self._answer("best-string", maxLength=natural("max_length", max_length))
        return None if words is None else list(words)

    def normalize(self) -> Grammar:
        """Returns a proper grammar of just the trees that meet the constraints."""
        return self._derive("normalize")

    def reestimate(self, sentences: Iterable[str | Sequence[str]]) -> Grammar:
        """Takes one step of expectation maximisation. The constraints stay."""
        given = listed("sentences", "a list of sentences", sentences)
        lines = [_line(f"sentences[{index}]", each) for index, each in enumerate(given)]
        return self._derive("reestimate", sentences=lines).where(*self._constraints)

    def learn_weights(
        self,
        rules: Rules,
        treebank: TreebankLike,
        *,
        l2: float = 1.0,
        max_length: int | None = None,
    ) -> str:
        """Returns some statements, or the ``.syl`` file at a `pathlib.Path`, with the soft rules'
        weights learnt.
        """
        # It has a name here so that it lives until the answer has come.
        gold = treebank_of("treebank", treebank)
        return str(
            self._answer(
                "weights",
                treebank=gold._handle.beside(self._handle),
                l2=amount("l2", l2),
                maxLength=optional_natural("max_length", max_length),
                **text_or_file("rules", rules, "syl"),
            )
        )

    def write(self, path: PathLike) -> None:
        """Writes the grammar in Sylva's format, with its constraints built in.

        It is written whole or not at all, and never over a file that it was made from.
        """
        self._answer("write", path=absolute(path))

    def to_text(self) -> str:
        """Returns what `write` writes."""
        return str(self._answer("text"))


def train(
    treebank: TreebankLike,
    *,
    parent: int = 0,
    markov: int | None = None,
    keep_function_tags: bool = False,
    keep_traces: bool = False,
    discontinuous: bool = False,
    smoothing: bool = True,
) -> Grammar:
    """Reads a grammar off a treebank, with the options of ``sylva train``.

    A path, text or trees will do for the treebank.
    """
    return Grammar._of(
        treebank_of("treebank", treebank)._handle.derive(
            "grammar",
            "train",
            parent=optional_natural("parent", parent),
            markov=optional_natural("markov", markov),
            keepFunctionTags=flag("keep_function_tags", keep_function_tags),
            keepTraces=flag("keep_traces", keep_traces),
            discontinuous=flag("discontinuous", discontinuous),
            noSmoothing=not flag("smoothing", smoothing),
        )
    )


def evaluate(
    gold: TreebankLike, parses: TreebankLike, *, unlabelled: bool = False
) -> dict[str, float]:
    """Scores parses that are in the order of the gold trees, with the fields of ``sylva eval
    --json``. Each side is a treebank, a path, text or trees. If ``unlabelled``, the labels of
    brackets do not count.
    """
    right, found = treebank_of("gold", gold)._handle, treebank_of("parses", parses)._handle
    reply = right.ask(
        "evaluate", parses=found.beside(right), unlabelled=flag("unlabelled", unlabelled)
    )
    return dict(reply["scores"])
