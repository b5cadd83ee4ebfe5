"""The parses of one sentence, from a grammar or from a model's scores."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ._arguments import PathLike, absolute, flag, natural, optional_natural, string, tokens
from ._errors import invalid
from ._process import Fields, process
from ._query import Constraint, QueryLike, fields_of, list_of
from ._scores import Labels, dense, names_of, sparse
from ._tree import Tree, tree_of


@dataclass(frozen=True)
class Parse:
    """A tree and the natural logarithm of its weight.

    A parse of arc scores, or of a grammar trained on dependencies, also has the other fields.
    """

    tree: Tree
    log_weight: float
    heads: list[int] | None = None
    deprels: list[str] | None = None
    conllu: str | None = None

    def _repr_svg_(self) -> str:
        return self.tree.to_svg()


@dataclass(frozen=True)
class Expectation:
    """The expected number of a query's matches, and the probability of one; both None without a
    distribution.
    """

    expected: float | None
    probability: float | None


@dataclass(frozen=True)
class Forest:
    """The answers about one sentence.

    Iterating gives its best parses; what was not asked for is None.

    ``count`` is ``math.inf`` where there are cycles. ``posteriors`` go by ``(label, start, end)``,
    with a start and an end for each piece of a phrase that has gaps, or by ``(head, dependent,
    deprel)``. ``pruned`` says that a better parse may exist.
    """

    parses: list[Parse]
    count: int | float | None
    log_inside: float | None
    posteriors: dict[tuple[Any, ...], float] | None
    expectations: list[Expectation]
    pruned: bool

    @property
    def best(self) -> Parse | None:
        """The best parse, if there is one."""
        return self.parses[0] if self.parses else None

    def __iter__(self) -> Iterator[Parse]:
        return iter(self.parses)

    def __len__(self) -> int:
        return len(self.parses)

    def __getitem__(self, rank: int) -> Parse:
        return self.parses[rank]

    def _repr_html_(self) -> str:
        return (
            "".join(
                f"<p>log weight {parse.log_weight:.4f}</p>{parse.tree.to_svg()}" for parse in self
            )
            or "no parse"
        )


def questions(
    k: int,
    sample: int | None,
    seed: int,
    forest: PathLike | None,
    count: bool,
    inside: bool,
    posteriors: bool,
    expect: Sequence[QueryLike] | QueryLike,
) -> Fields:
    if sample is not None and k != 1:
        raise invalid("give k for the best parses or sample for drawn ones, not both")
    queries = expect if isinstance(expect, Iterable) and not isinstance(expect, str) else [expect]
    return {
        "k": optional_natural("k", k) if sample is None else natural("sample", sample),
        "seed": None if sample is None else natural("seed", seed),
        "forest": None if forest is None else absolute(forest, "forest"),
        "count": flag("count", count),
        "inside": flag("inside", inside),
        "posteriors": flag("posteriors", posteriors),
        "expect": [fields_of(query) for query in queries],
    }


def _key(posterior: Fields) -> tuple[Any, ...]:
    if "head" in posterior:
        return posterior["head"], posterior["dependent"], posterior["deprel"]
    return (posterior["label"], *posterior.get("bounds", (posterior["start"], posterior["end"])))


def forest_of(reply: Fields) -> Forest:
    parses = [
        Parse(
            tree_of(each["structure"]),
            each["logWeight"],
            each.get("heads"),
            each.get("deprels"),
            each["conllu"],
        )
        for each in reply["parses"]
    ]
    count = reply.get("count")
    inside = reply.get("logInside", math.nan)
    posteriors = reply.get("posteriors")
    return Forest(
        parses,
        math.inf if count == "infinite" else count and int(count),
        {None: -math.inf, "infinite": math.inf}.get(inside, inside)
        if "logInside" in reply
        else None,
        None if posteriors is None else {_key(each): each["expected"] for each in posteriors},
        [
            Expectation(each["expected"], each["probability"])
            for each in reply.get("expectations", ())
        ],
        reply.get("pruned", False),
    )


def _decode(
    words: Sequence[str],
    scores: Any,
    labels: list[str],
    key: Sequence[str],
    layout: str,
    **fields: Any,
) -> Forest:
    if isinstance(scores, Mapping):
        if layout != "standard":
            raise invalid(f"a layout is for an array; a mapping's keys are ({', '.join(key)})")
        fields.update(sparse(scores, key))
    else:
        fields.update(dense(scores), labels=labels, layout=string("layout", layout))
        if not labels:
            raise invalid("an array needs the names of its last dimension, as labels or deprels")
    return forest_of(process().ask("decode", words=tokens("words", words), **fields))


def decode_spans(
    words: Sequence[str],
    scores: Any,
    *constraints: Constraint,
    labels: Labels = (),
    tags: Sequence[str] = (),
    layout: str = "standard",
    k: int = 1,
    sample: int | None = None,
    seed: int = 0,
    forest: PathLike | None = None,
    count: bool = False,
    inside: bool = False,
    posteriors: bool = False,
    expect: Sequence[QueryLike] | QueryLike = (),
) -> Forest:
    """Finds the best trees of span scores, exactly and under constraints.

    ``scores[i, j, label]`` is for the words ``i`` to ``j`` inclusive, and needs ``labels``. The
    empty label is no node, and ``S::VP`` is a unary chain. A mapping from ``(label, start, end)``
    gives just some spans. What a masked array masks is in no tree. In the ``layout`` of
    ``"supar"``, ``i`` and ``j`` are fenceposts.
    """
    asked = questions(k, sample, seed, forest, count, inside, posteriors, expect)
    return _decode(
        words,
        scores,
        names_of("labels", labels),
        ("label", "start", "end"),
        layout,
        tags=tokens("tags", tags),
        constraints=list_of(constraints),
        **asked,
    )


def decode_arcs(
    words: Sequence[str],
    scores: Any,
    *constraints: Constraint,
    deprels: Labels = (),
    upos: Sequence[str] = (),
    layout: str = "standard",
    k: int = 1,
    sample: int | None = None,
    seed: int = 0,
    forest: PathLike | None = None,
    count: bool = False,
    inside: bool = False,
    posteriors: bool = False,
    expect: Sequence[QueryLike] | QueryLike = (),
) -> Forest:
    """Finds the best projective trees of arc scores, exactly and under constraints.

    ``scores[head, dependent, deprel]`` has words from 1 and the root as 0, and needs ``deprels``.
    A mapping from ``(head, dependent, deprel)`` gives just some arcs. What a masked array masks is
    in no tree. In the ``layout`` of ``"supar"`` or ``"stanza"``, the dependent comes first.
    """
    asked = questions(k, sample, seed, forest, count, inside, posteriors, expect)
    return _decode(
        words,
        scores,
        names_of("deprels", deprels),
        ("head", "dependent", "deprel"),
        layout,
        arcs=True,
        tags=tokens("upos", upos),
        constraints=list_of(constraints),
        **asked,
    )
