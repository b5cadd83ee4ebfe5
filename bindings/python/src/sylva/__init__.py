"""Logic on syntax trees: search treebanks, parse under constraints, decide formulas.

>>> import sylva
>>> sylva.Treebank("sample.mrg").count("NP & <down>PP")
15

One Java process does the work. It starts with the first call and ends with Python.
"""

from ._errors import BudgetError, InputError, SylvaError, SylvaWarning
from ._forest import Expectation, Forest, Parse, decode_arcs, decode_spans
from ._grammar import Grammar, evaluate, train
from ._logic import Verdict, equiv, implies, sat, valid
from ._process import limits, shutdown
from ._query import (
    Constraint,
    Query,
    corpussearch,
    every,
    grew,
    no_span,
    none,
    rules,
    semgrex,
    some,
    span,
    tregex,
)
from ._tree import Tree
from ._treebank import Match, Node, Treebank

__all__ = [
    "BudgetError",
    "Constraint",
    "Expectation",
    "Forest",
    "Grammar",
    "InputError",
    "Match",
    "Node",
    "Parse",
    "Query",
    "SylvaError",
    "SylvaWarning",
    "Tree",
    "Treebank",
    "Verdict",
    "corpussearch",
    "decode_arcs",
    "decode_spans",
    "equiv",
    "evaluate",
    "every",
    "grew",
    "implies",
    "limits",
    "no_span",
    "none",
    "rules",
    "sat",
    "semgrex",
    "shutdown",
    "some",
    "span",
    "train",
    "tregex",
    "valid",
]
