"""Queries and constraints. Both are just text until the process reads them."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Literal, Union

from ._process import Fields, absolute

Dialect = Literal["sylva", "tregex", "grew", "semgrex", "corpussearch"]


@dataclass(frozen=True)
class Query:
    """A query in some dialect. A plain string is one in Sylva's own.

    ``definitions`` are the statements of a ``.syl`` file, such as ``include "ud"``.
    """

    text: str
    dialect: Dialect = "sylva"
    definitions: str = ""


QueryLike = Union[str, Query]
Rules = Union[str, "os.PathLike[str]"]


def fields_of(query: QueryLike) -> Fields:
    if isinstance(query, str):
        return {"query": query, "definitions": ""}
    if not isinstance(query, Query):
        raise TypeError(f"a query is a string or a Query, not {type(query).__name__}")
    return {"query": query.text, "dialect": query.dialect, "definitions": query.definitions}


def statements(source: Rules) -> str:
    """Returns statements as they are, and for a path the statement that includes it."""
    if isinstance(source, str):
        return source
    return 'include "{}"'.format(absolute(source).replace("\\", "\\\\").replace('"', '\\"'))


def tregex(pattern: str) -> Query:
    """A pattern of Tregex."""
    return Query(pattern, "tregex")


def grew(request: str) -> Query:
    """A request of Grew."""
    return Query(request, "grew")


def semgrex(pattern: str) -> Query:
    """A pattern of Semgrex."""
    return Query(pattern, "semgrex")


def corpussearch(commands: str) -> Query:
    """The text of a query file or coding file of CorpusSearch."""
    return Query(commands, "corpussearch")


@dataclass(frozen=True)
class Constraint:
    """A demand on whole trees, as `some`, `none`, `every`, `rules` and `span` make it."""

    kind: str
    query: QueryLike
    start: int = 0
    end: int = 0


def list_of(constraints: tuple[Constraint, ...]) -> list[Fields]:
    if not all(isinstance(each, Constraint) for each in constraints):
        raise TypeError("a constraint is made by a function such as sylva.none(query)")
    return [
        {"kind": each.kind, "start": each.start, "end": each.end, **fields_of(each.query)}
        for each in constraints
    ]


def some(query: QueryLike) -> Constraint:
    """The tree has at least one match."""
    return Constraint("some", query)


def none(query: QueryLike) -> Constraint:
    """The tree has no match."""
    return Constraint("none", query)


def every(query: QueryLike) -> Constraint:
    """Every node, or every tuple, is a match."""
    return Constraint("every", query)


def rules(source: Rules) -> Constraint:
    """The hard and soft rules of some statements, or of the ``.syl`` file at a `pathlib.Path`."""
    return Constraint("rules", statements(source))


def span(label: str, start: int, end: int) -> Constraint:
    """A node of this category covers just these words, counted from 0 with the end excluded."""
    return Constraint("span", label, start, end)


def no_span(label: str, start: int, end: int) -> Constraint:
    """No node is as `span` asks."""
    return Constraint("no-span", label, start, end)
