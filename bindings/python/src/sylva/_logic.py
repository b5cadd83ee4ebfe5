"""Questions about all trees."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ._process import Fields, process
from ._query import QueryLike, fields_of
from ._tree import Tree, drawn, tree_of


@dataclass(frozen=True)
class Verdict:
    """An answer, which is true for yes. Any ``tree`` is a smallest witness or counterexample.

    ``nodes`` has its node for each variable, by number in pre-order from 1.
    """

    result: str
    tree: Tree | None
    nodes: Mapping[str, int]
    probability: float | None = None

    def __bool__(self) -> bool:
        return self.result in ("satisfiable", "valid", "holds")

    def _repr_html_(self) -> str:
        picture = (
            ""
            if self.tree is None
            else drawn(self.tree, "svg", marks=dict(self.nodes), attributes=True)
        )
        return f"<p>{self.result}</p>{picture}"


def verdict_of(reply: Fields) -> Verdict:
    tree = tree_of(reply["structure"]) if "structure" in reply else None
    return Verdict(reply["result"], tree, reply.get("marks", {}), reply.get("probability"))


def _decide(question: str, query: QueryLike, other: QueryLike = "") -> Verdict:
    return verdict_of(
        process().ask("decide", question=question, other=fields_of(other), **fields_of(query))
    )


def sat(query: QueryLike) -> Verdict:
    """Does some tree have a match?"""
    return _decide("sat", query)


def valid(query: QueryLike) -> Verdict:
    """Does everything in every tree match?"""
    return _decide("valid", query)


def implies(premise: QueryLike, conclusion: QueryLike) -> Verdict:
    """Is every match of the premise one of the conclusion?"""
    return _decide("implies", premise, conclusion)


def equiv(left: QueryLike, right: QueryLike) -> Verdict:
    """Do both have the same matches in every tree?"""
    return _decide("equiv", left, right)
