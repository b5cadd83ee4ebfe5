"""Queries and constraints. Both are just text until the process reads them."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from typing import Literal, Union

from ._arguments import PathLike, absolute, natural, string, wrong
from ._errors import invalid
from ._process import Fields

Dialect = Literal["sylva", "tregex", "grew", "semgrex", "corpussearch"]
Rules = Union[str, "os.PathLike[str]"]


@dataclass(frozen=True)
class Query:
    """A query in some dialect. A plain string is one in Sylva's own.

    ``definitions`` are the statements of a ``.syl`` file, such as ``include "ud"``, or that file's
    `pathlib.Path`.
    """

    text: str
    dialect: Dialect = "sylva"
    definitions: Rules = ""

    def __post_init__(self) -> None:
        string("a query", self.text)
        string("dialect", self.dialect)
        object.__setattr__(self, "definitions", statements(self.definitions or "", "definitions"))


@dataclass(frozen=True)
class _QueryFile(Query):
    """A file of CorpusSearch, whose name is the ``text``. The process reads it, so that its
    ``define:`` is found beside it and an error has its name.
    """


QueryLike = Union[str, Query]


def fields_of(query: QueryLike) -> Fields:
    if isinstance(query, str):
        return {"query": query, "definitions": ""}
    if not isinstance(query, Query):
        advice = "corpussearch takes a file" if isinstance(query, os.PathLike) else ""
        raise wrong("a query", "a string or a Query", query, advice)
    return {
        "queryFile" if isinstance(query, _QueryFile) else "query": query.text,
        "dialect": query.dialect,
        "definitions": query.definitions,
    }


def text_or_file(name: str, source: object, endings: str) -> Fields:
    """Returns the ``text`` of a string, or the ``path`` of a file. Refuses a string that is only a
    name with one of these endings, which is never valid as text.
    """
    if isinstance(source, os.PathLike):
        return {"path": absolute(source, name)}
    if not isinstance(source, str):
        raise wrong(name, "a string or a pathlib.Path", source)
    if re.fullmatch(rf"[^\s#]+\.({endings})", source):
        raise invalid(f"a string is taken as text; for the file, pass pathlib.Path({source!r})")
    return {"text": source}


def statements(source: Rules, name: str = "rules") -> str:
    """Returns statements as they are, and for a path the statement that includes it."""
    given = text_or_file(name, source, "syl")
    if "text" in given:
        return str(given["text"])
    return 'include "{}"'.format(given["path"].replace("\\", "\\\\").replace('"', '\\"'))


def tregex(pattern: str) -> Query:
    """A pattern of Tregex."""
    return Query(pattern, "tregex")


def grew(request: str) -> Query:
    """A request of Grew."""
    return Query(request, "grew")


def semgrex(pattern: str) -> Query:
    """A pattern of Semgrex."""
    return Query(pattern, "semgrex")


def corpussearch(commands: PathLike) -> Query:
    """A query file or coding file of CorpusSearch: its text, or its `pathlib.Path`."""
    given = text_or_file("commands", commands, "q|c")
    if "path" in given:
        return _QueryFile(given["path"], "corpussearch")
    return Query(given["text"], "corpussearch")


@dataclass(frozen=True)
class Constraint:
    """A demand on whole trees, as `some`, `none`, `every`, `rules` and `span` make it."""

    kind: str
    query: QueryLike
    start: int = 0
    end: int = 0

    def __post_init__(self) -> None:
        if string("kind", self.kind) in ("span", "no-span"):
            string("label", self.query)
        fields_of(self.query)
        for name in "start", "end":
            object.__setattr__(self, name, natural(name, getattr(self, name)))


def list_of(constraints: tuple[Constraint, ...]) -> list[Fields]:
    for each in constraints:
        if not isinstance(each, Constraint):
            advice = "write * before a list of them" if isinstance(each, (list, tuple)) else ""
            raise wrong("a constraint", "made by a function such as sylva.none", each, advice)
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
