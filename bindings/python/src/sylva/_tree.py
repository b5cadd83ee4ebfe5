"""Trees as Python values. Nothing here recurses, so their depth has no limit."""

from __future__ import annotations

import importlib
import itertools
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ._arguments import natural, ordered, string, wrong
from ._errors import SylvaWarning, invalid
from ._process import Fields, process

T = TypeVar("T")
_SENTENCE_ID = "meta.sent_id"


def optional(module: str) -> Any:
    """Imports a package that only some methods need."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(f"this needs {module}; install it with: pip install {module}") from error


def _preorder(root: T, children: Callable[[T], Any]) -> Iterator[T]:
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(children(node)))


def _built(counts: list[int], make: Callable[[int, list[T]], T]) -> T:
    """Makes each node of its index in pre-order and its children, given how many those are."""
    made: list[T] = []
    for index in reversed(range(len(counts))):
        made.append(make(index, [made.pop() for _ in range(counts[index])]))
    return made[0]


@dataclass(frozen=True, eq=False, repr=False)
class Tree:
    """A node and all below it. It draws itself in a notebook, and ``str`` gives its brackets.

    Words are leaves. In a dependency tree each node is a word, with the attribute ``form``.
    There, and where branches cross, a word has its ``position`` in the sentence, from 0.
    """

    label: str
    children: tuple[Tree, ...] = ()
    attributes: Mapping[str, str] = field(default_factory=dict)
    position: int | None = None

    def __post_init__(self) -> None:
        string("a tree's label", self.label)
        if type(self.children) is not tuple:
            children = tuple(ordered("children", "a list of trees", self.children))
            object.__setattr__(self, "children", children)
        for child in self.children:
            if not isinstance(child, Tree):
                raise wrong("a child", "a sylva.Tree", child, "a word is Tree(word)")

    @staticmethod
    def from_text(text: str) -> Tree:
        """Reads one tree in any of the formats of a treebank."""
        from ._treebank import Treebank

        trees = list(itertools.islice(Treebank.from_text(text), 2))
        if len(trees) != 1:
            found = "several; Treebank.from_text reads them" if trees else "none"
            raise invalid(f"expected one tree, but the text has {found}")
        return trees[0]

    @staticmethod
    def from_nltk(tree: Any) -> Tree:
        """Converts an ``nltk.Tree``.

        A leaf ``(word, tag)``, as chunkers give it, becomes two nodes. An unlabelled root is
        ``ROOT``, as in a file, and an ``(ID ...)`` under it becomes its attribute ``meta.sent_id``.
        """
        if not is_nltk(tree):
            advice = "from_text reads brackets" if isinstance(tree, str) else ""
            raise wrong("the tree", "an nltk.Tree", tree, advice)
        nodes = list(_preorder(tree, lambda node: node if is_nltk(node) else ()))

        def make(index: int, children: list[Tree]) -> Tree:
            node = nodes[index]
            if is_nltk(node):
                return Tree("" if node.label() is None else str(node.label()), tuple(children))
            if isinstance(node, tuple) and len(node) == 2:
                return Tree(_word(node[1]), (Tree(_word(node[0])),))
            return Tree(_word(node))

        root = _built([len(node) if is_nltk(node) else 0 for node in nodes], make)
        return root if root.label else _outer_bracket(root.children)

    def to_nltk(self) -> Any:
        """Returns an ``nltk.Tree``, which has no attributes or positions.

        Of a dependency tree it has the words as labels, as NLTK's own dependency graphs give it.
        """
        nltk = optional("nltk")
        nodes = self.nodes()
        places = [node.position for node in nodes if node.position is not None]
        if "form" not in self.attributes and places != sorted(places):
            problem = "branches cross, so NLTK's leaves are not in the order of the sentence"
            warnings.warn(problem, SylvaWarning, stacklevel=2)

        def make(index: int, children: list[Any]) -> Any:
            text = nodes[index].attributes.get("form", nodes[index].label)
            return nltk.Tree(text, children) if children or index == 0 else text

        return _built([len(node.children) for node in nodes], make)

    def nodes(self) -> list[Tree]:
        """Returns the subtrees in pre-order: node number n is at index n - 1."""
        return list(_preorder(self, lambda node: node.children))

    def words(self) -> list[str]:
        """Returns the words, in the order of the sentence."""
        return list(process().ask("draw", tree=structure_of(self), format="words")["drawing"])

    def to_svg(self) -> str:
        """Draws the tree, with arcs if it is a dependency tree."""
        return drawn(self, "svg")

    def to_text(self, columns: int = 100) -> str:
        """Draws the tree in characters."""
        return drawn(self, "text", columns=natural("columns", columns))

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __str__(self) -> str:
        return drawn(self, "brackets")

    def __repr__(self) -> str:
        return f"<Tree {self}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tree) and structure_of(self) == structure_of(other)

    def __hash__(self) -> int:
        return hash(tuple(node.label for node in self.nodes()))


def is_nltk(value: object) -> bool:
    """Tells without importing NLTK, so the like trees of other packages pass too."""
    return isinstance(value, list) and callable(getattr(value, "label", None))


def _word(leaf: object) -> str:
    """Numbers and token objects stand for their text, but that of a container is no word."""
    if leaf is None or isinstance(leaf, (Mapping, list, tuple, set, bytes, Tree)):
        raise wrong("a leaf of an nltk.Tree", "a word or (word, tag)", leaf)
    return str(leaf)


def _outer_bracket(children: tuple[Tree, ...]) -> Tree:
    for at, child in enumerate(children):
        if child.label == "ID" and len(child.children) == 1 and not child.children[0].children:
            others = children[:at] + children[at + 1 :]
            return Tree("ROOT", others, {_SENTENCE_ID: child.children[0].label})
    return Tree("ROOT", children)


def _attributes(node: Tree) -> dict[str, str]:
    if not isinstance(node.attributes, Mapping):
        raise wrong(f"the attributes of {node.label}", "a mapping", node.attributes)
    for name, value in node.attributes.items():
        if not (isinstance(name, str) and isinstance(value, str)):
            raise TypeError(f"attributes must be strings, but {node.label} has {name!r}: {value!r}")
    return dict(node.attributes)


def structure_of(tree: Tree) -> Fields:
    nodes = tree.nodes()
    return {
        "labels": [node.label for node in nodes],
        "children": [len(node.children) for node in nodes],
        "attributes": [_attributes(node) for node in nodes],
        "positions": [
            0 if node.position is None else natural("position", node.position) + 1 for node in nodes
        ],
    }


def tree_of(structure: Fields) -> Tree:
    labels, attributes, positions = (
        structure.get(name, ()) for name in ("labels", "attributes", "positions")
    )

    def make(index: int, children: list[Tree]) -> Tree:
        position = positions[index] - 1 if positions and positions[index] else None
        return Tree(
            labels[index], tuple(children), attributes[index] if attributes else {}, position
        )

    return _built(structure["children"], make)


def drawn(tree: Tree, form: str, **fields: Any) -> str:
    return str(process().ask("draw", tree=structure_of(tree), format=form, **fields)["drawing"])
