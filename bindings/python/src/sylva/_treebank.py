"""Searching treebanks."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Union

from ._arguments import (
    PathLike,
    absolute,
    encodings,
    flag,
    is_path,
    listed,
    natural,
    optional_natural,
    ordered,
    string,
    wrong,
)
from ._errors import invalid
from ._process import Fields, Handle
from ._query import QueryLike, Rules, fields_of, statements
from ._tree import Tree, drawn, is_nltk, optional, structure_of, tree_of

_PLACE = ("file", "tree", "line", "id")
_NODE = ("number", "label", "start", "end", "text")


@dataclass(frozen=True)
class Node:
    """A node of a match: its ``number`` in pre-order from 1, and its words from ``start`` to before
    ``end``.
    """

    number: int
    label: str
    start: int
    end: int
    text: str
    attributes: Mapping[str, str] = field(default_factory=dict)


class Match:
    """What a query selects in one tree.

    It draws itself in a notebook, and ``match["x"]`` is the node of ``x``.
    """

    def __init__(self, fields: Fields) -> None:
        self._structure = fields["structure"]
        self.file: str = fields["file"]
        #: The tree's number in its file, from 1.
        self.number: int = fields["tree"]
        self.line: int = fields["line"]
        self.id: str | None = fields.get("id")
        #: The name of the rule that fails here, if this is a violation.
        self.rule: str | None = fields.get("rule")
        self.words: list[str] = fields["words"]
        #: By variable; that of a node formula is ``node``.
        self.nodes = {name: Node(**node) for name, node in fields["nodes"].items()}

    @cached_property
    def tree(self) -> Tree:
        """The whole tree."""
        return tree_of(self._structure)

    @property
    def text(self) -> str:
        """The words of the first node, or of the sentence if the query selects whole trees."""
        return next((node.text for node in self.nodes.values()), " ".join(self.words))

    def subtree(self, variable: str | None = None) -> Tree:
        """Returns the tree below a variable's node, or below the first node."""
        node = next(iter(self.nodes.values()), None) if variable is None else self[variable]
        return self.tree if node is None else self.tree.nodes()[node.number - 1]

    def __getitem__(self, variable: str) -> Node:
        if string("a variable", variable) not in self.nodes:
            raise KeyError(f"this match has no {variable}; its variables are {list(self.nodes)}")
        return self.nodes[variable]

    def _repr_svg_(self) -> str:
        return drawn(
            self.tree, "svg", marks={name: node.number for name, node in self.nodes.items()}
        )

    def __repr__(self) -> str:
        return f"<Match {self.file}:{self.line} {self.text!r}>"


class Treebank:
    """Files, directories or an index, in any of Sylva's formats. Iterating gives its trees.

    Several paths are arguments of their own, or a list.

    It reads its files anew for each question, in little memory; `load` keeps them for many.
    With ``skip_invalid``, a broken tree is a warning and no error. With ``coindexed_nodes``,
    Alpino's nodes that stand for another are read too.
    """

    def __init__(
        self,
        path: PathLike | Iterable[PathLike],
        *more: PathLike,
        encoding: str | None = None,
        skip_invalid: bool = False,
        coindexed_nodes: bool = False,
    ) -> None:
        self._handle = Handle.open(
            "treebank",
            paths=[*_paths(path), *map(absolute, more)],
            encodings=encodings(encoding),
            skipInvalid=flag("skip_invalid", skip_invalid),
            coindexedNodes=flag("coindexed_nodes", coindexed_nodes),
        )

    @classmethod
    def _of(cls, handle: Handle) -> Treebank:
        treebank = cls.__new__(cls)
        treebank._handle = handle
        return treebank

    @classmethod
    def from_text(cls, text: str) -> Treebank:
        """Holds the trees of some text."""
        return cls._of(Handle.open("treebank", text=string("text", text)))

    @classmethod
    def from_trees(cls, trees: Iterable[Any]) -> Treebank:
        """Holds some trees, which are Sylva's or NLTK's."""
        if _is_tree(trees):
            raise TypeError("expected a list of trees, not one tree")
        given = enumerate(listed("trees", "a list of trees", trees))
        structures = [structure_of(_own(f"trees[{index}]", tree)) for index, tree in given]
        return cls._of(Handle.open("treebank", trees=structures))

    def load(self) -> Treebank:
        """Returns the same trees in memory, where searching is much faster."""
        return self._of(self._handle.derive("treebank", "load"))

    def __iter__(self) -> Iterator[Tree]:
        return map(tree_of, self._handle.stream("sentences"))

    def count(self, query: QueryLike) -> int:
        """Counts the matches exactly, without listing them."""
        return int(self._handle.ask("count", **fields_of(query))["matches"])

    def search(self, query: QueryLike) -> Iterator[Match]:
        """Lists the matches lazily, in corpus order."""
        return map(Match, self._handle.stream("matches", **fields_of(query)))

    def sample(self, query: QueryLike, size: int, seed: int = 0) -> list[Match]:
        """Draws up to so many matches without replacement."""
        drawing = {"sample": natural("size", size), "seed": optional_natural("seed", seed)}
        return list(map(Match, self._handle.stream("matches", **drawing, **fields_of(query))))

    def lint(self, rules: Rules) -> Iterator[Match]:
        """Lists the violations of the rules in some statements, or in the ``.syl`` file at a
        `pathlib.Path`.
        """
        return map(Match, self._handle.stream("lint", rules=statements(rules)))

    def frame(self, query: QueryLike) -> Any:
        """Returns a pandas frame with a row for each match.

        It has the tree's place, each node's fields and attributes, and the ``sentence``.
        Those of a variable ``x`` are named as ``x.label``; the attribute ``id`` is ``word_id``.
        """
        pandas = optional("pandas")
        rows = [
            _row(match) for match in self._handle.stream("matches", bare=True, **fields_of(query))
        ]
        return pandas.DataFrame(rows, columns=None if rows else [*_PLACE, *_NODE, "sentence"])

    def code(
        self, query: QueryLike, columns: Mapping[str, str] | None = None, /, **more: str
    ) -> Any:
        """Returns a coding table as a pandas frame, with a row for each match.

        A column is a key, a formula or named values, as in ``code("NP", size="length",
        definite="<down>DT")``. One that is named like a field of the place, or ``text``, takes
        that field's place.
        """
        pandas = optional("pandas")
        if columns is not None and not isinstance(columns, Mapping):
            raise wrong("columns", "a mapping from names to keys or formulas", columns)
        reply = self._handle.ask(
            "code", columns=_columns({**(columns or {}), **more}), **fields_of(query)
        )
        frame = pandas.DataFrame(
            [row for rows in self._handle.items(reply) for row in rows], columns=reply["header"]
        )
        for name in reply["formulas"]:
            if frame[name].isin(("true", "false")).all():
                frame[name] = frame[name] == "true"
        return frame

    def frequencies(self, query: QueryLike, *columns: str) -> dict[tuple[str, ...], int]:
        """Counts the matches by their values for some keys or formulas, the most frequent first."""
        if not all(isinstance(column, str) for column in columns):
            raise TypeError("each column is a string, and an argument of its own")
        if len(set(columns)) < len(columns):
            raise invalid("a column is given twice")
        named = _columns({column: column for column in columns})
        cells = self._handle.ask("table", columns=named, **fields_of(query))["cells"]
        return {tuple(cell["codes"]): cell["matches"] for cell in cells}

    def statistics(self) -> dict[str, int]:
        """Counts the ``trees``, ``nodes`` and ``leaves``."""
        return dict(self._handle.ask("statistics")["statistics"])

    def write_index(self, path: PathLike) -> None:
        """Writes an index, which opens much faster than text.

        It is written whole or not at all. It may replace an index, but no text of this treebank.
        """
        self._handle.ask("index", path=absolute(path))


TreebankLike = Union[Treebank, str, "os.PathLike[str]", Tree, Iterable[Any]]


def treebank_of(name: str, value: Any) -> Treebank:
    """Takes a treebank, or what one is made from: paths, text, or one or more trees.

    A string is text if it starts with a bracket or has several lines, and names no file.
    """
    if isinstance(value, Treebank):
        return value
    if isinstance(value, str) and (value.lstrip().startswith("(") or "\n" in value):
        if not os.path.exists(value):
            return Treebank.from_text(value)
    if is_path(value):
        return Treebank(value)
    items = [value] if _is_tree(value) else ordered(name, "a Treebank, a path or trees", value)
    if items and all(is_path(item) and not str(item).lstrip().startswith("(") for item in items):
        return Treebank(items)
    return Treebank.from_trees(_own(f"{name}[{index}]", item) for index, item in enumerate(items))


def _paths(given: Any) -> list[str]:
    if is_path(given):
        return [absolute(given)]
    # An open file is iterable too, but its lines are no paths.
    if hasattr(given, "read") or _is_tree(given) or isinstance(given, Treebank):
        raise wrong("path", "a path or a list of them", given, "see from_text and from_trees")
    paths = ordered("path", "a path or a list of them", given)
    if not paths:
        raise invalid("the list of paths is empty")
    if _is_tree(paths[0]):
        raise wrong("path[0]", "a path", paths[0], "Treebank.from_trees takes trees")
    return [absolute(path, f"path[{index}]") for index, path in enumerate(paths)]


def _is_tree(value: object) -> bool:
    return isinstance(value, Tree) or is_nltk(value)


def _own(name: str, tree: object) -> Tree:
    if isinstance(tree, Tree):
        return tree
    if is_nltk(tree):
        return Tree.from_nltk(tree)
    advice = "pass its .tree" if hasattr(tree, "tree") else "from_text reads brackets and CoNLL-U"
    raise wrong(name, "a sylva.Tree or an nltk.Tree", tree, advice)


def _columns(columns: Mapping[str, str]) -> list[Fields]:
    return [
        {"name": string("a column's name", name), "text": string(f"the column {name}", text)}
        for name, text in columns.items()
    ]


def _row(match: Fields) -> Fields:
    row = {name: match.get(name) for name in _PLACE}
    for variable, node in match["nodes"].items():
        prefix = "" if variable == "node" else variable + "."
        for name in _NODE:
            row[prefix + name] = node[name]
        for name, value in node.get("attributes", {}).items():
            row[
                prefix + ("word_" + name if name in (*_PLACE, *_NODE, "sentence") else name)
            ] = value
    row["sentence"] = match["sentence"]
    return row
