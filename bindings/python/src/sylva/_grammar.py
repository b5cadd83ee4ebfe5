"""Weighted grammars."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ._forest import Forest, forest_of, questions
from ._logic import Verdict, verdict_of
from ._process import Fields, Handle, PathLike, absolute
from ._query import Constraint, QueryLike, Rules, fields_of, list_of
from ._tree import Tree, tree_of
from ._treebank import Treebank


def _sentence(words: str | Sequence[str]) -> Fields:
    return {"sentence": words} if isinstance(words, str) else {"words": list(words)}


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
        words = None if lexicon is None else absolute(lexicon)
        self._handle = Handle.open(
            "grammar",
            path=absolute(path),
            lexicon=words,
            start=start,
            unknown=unknown,
            proper=proper,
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
        """Reads a grammar from text, such as ``str`` of one of NLTK's."""
        return cls._of(
            Handle.open("grammar", text=text, start=start, unknown=unknown, proper=proper)
        )

    def where(self, *constraints: Constraint) -> Grammar:
        """Returns the grammar under more constraints."""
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
        sentence: str | Sequence[str],
        *constraints: Constraint,
        k: int = 1,
        count: bool = False,
        inside: bool = False,
        posteriors: bool = False,
        expect: Sequence[QueryLike] | QueryLike = (),
        tagged: bool = False,
        prune: bool = False,
    ) -> Forest:
        """Finds the ``k`` best parses under any further constraints, with the sums that are asked
        for.
        """
        asked = questions(k, count, inside, posteriors, expect)
        return forest_of(
            self.where(*constraints)._ask(
                "parse", tagged=tagged, prune=prune, **_sentence(sentence), **asked
            )
        )

    def parse_lattice(
        self,
        path: PathLike,
        *constraints: Constraint,
        k: int = 1,
        count: bool = False,
        inside: bool = False,
        posteriors: bool = False,
        expect: Sequence[QueryLike] | QueryLike = (),
    ) -> Forest:
        """As `parse`, for all the sentences of the lattice in a file."""
        asked = questions(k, count, inside, posteriors, expect)
        return forest_of(self.where(*constraints)._ask("parse", lattice=absolute(path), **asked))

    def check(self, rule: QueryLike, *, probability: bool = False) -> Verdict:
        """Proves that a rule holds in all trees, or finds a counterexample; perhaps with the share
        of those.
        """
        return verdict_of(self._ask("check", probability=probability, **fields_of(rule)))

    def info(self) -> dict[str, Any]:
        """Returns the fields of ``sylva grammar info --json``."""
        return dict(self._answer("info"))

    def sample(self, size: int = 1, seed: int = 0) -> list[Tree]:
        """Draws trees, each with its share of the total weight."""
        return list(
            map(
                tree_of,
                self._handle.items(self._ask("ask", question="sample", size=size, seed=seed)),
            )
        )

    def generate(self, max_length: int) -> Iterator[list[str]]:
        """Lists each sentence once, lazily and the shortest first."""
        return self._handle.items(self._ask("ask", question="generate", maxLength=max_length))

    def ambiguity(self, max_length: int) -> tuple[Tree, Tree] | None:
        """Returns two trees of the first sentence that has them, if one is that short."""
        trees = self._answer("ambiguous", maxLength=max_length)
        return None if trees is None else (tree_of(trees[0]), tree_of(trees[1]))

    def next(self, prefix: str | Sequence[str] = ()) -> dict[str | None, float]:
        """Returns the probability of each word that can follow, the likeliest first.

        None is the end.
        """
        return {
            each["word"]: each["probability"] for each in self._answer("next", **_sentence(prefix))
        }

    def surprisals(self, sentence: str) -> list[dict[str, Any]]:
        """Returns the fields of ``sylva grammar prefix --json`` for each word."""
        return list(self._answer("prefix", sentence=sentence))

    def best_string(self, max_length: int) -> list[str] | None:
        """Returns the sentence whose parses weigh most together, if one is that short."""
        words = self._answer("best-string", maxLength=max_length)
        return None if words is None else list(words)

    def normalize(self) -> Grammar:
        """Returns a proper grammar of just the trees that meet the constraints."""
        return self._derive("normalize")

    def reestimate(self, sentences: Iterable[str]) -> Grammar:
        """Takes one step of expectation maximisation. The constraints stay."""
        return self._derive("reestimate", sentences=list(sentences)).where(*self._constraints)

    def learn_weights(
        self, rules: Rules, treebank: Treebank, *, l2: float = 1.0, max_length: int | None = None
    ) -> str:
        """Returns some statements, or the ``.syl`` file at a `pathlib.Path`, with the soft rules'
        weights learnt.
        """
        source = {"rules": rules} if isinstance(rules, str) else {"path": absolute(rules)}
        return str(
            self._answer(
                "weights", treebank=treebank._handle.name, l2=l2, maxLength=max_length, **source
            )
        )

    def write(self, path: PathLike) -> None:
        """Writes the grammar in Sylva's format, with its constraints built in."""
        self._answer("write", path=absolute(path))

    def to_text(self) -> str:
        """Returns what `write` writes."""
        return str(self._answer("text"))


def train(
    treebank: Treebank,
    *,
    parent: int = 0,
    markov: int | None = None,
    keep_function_tags: bool = False,
    keep_traces: bool = False,
    discontinuous: bool = False,
    smoothing: bool = True,
) -> Grammar:
    """Reads a grammar off a treebank, with the options of ``sylva train``."""
    return Grammar._of(
        treebank._handle.derive(
            "grammar",
            "train",
            parent=parent,
            markov=markov,
            keepFunctionTags=keep_function_tags,
            keepTraces=keep_traces,
            discontinuous=discontinuous,
            noSmoothing=not smoothing,
        )
    )


def evaluate(gold: Treebank, parses: Treebank) -> dict[str, float]:
    """Scores parses that are in the order of the gold trees, with the fields of ``sylva eval
    --json``.
    """
    return dict(gold._handle.ask("evaluate", parses=parses._handle.name)["scores"])
