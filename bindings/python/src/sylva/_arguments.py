"""Checks of what callers pass. Each names the argument, and returns it as the process takes it.

The wrong kind of thing is a TypeError, and the right kind with a wrong value an InputError.
"""

from __future__ import annotations

import codecs
import contextlib
import math
import operator
import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._errors import invalid

PathLike = Union[str, "os.PathLike[str]"]

_LARGEST = 2**31 - 1


def wrong(name: str, wanted: str, value: object, advice: str = "") -> TypeError:
    found = "None" if value is None else type(value).__name__
    return TypeError(f"{name} must be {wanted}, not {found}" + (advice and f"; {advice}"))


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def string(name: str, value: object) -> str:
    if not isinstance(value, str):
        advice = "read_text() gives a file's text" if isinstance(value, os.PathLike) else ""
        raise wrong(name, "a string", value, advice)
    return value


def optional_string(name: str, value: object) -> str | None:
    return None if value is None else string(name, value)


def natural(name: str, value: Any) -> int:
    """Takes numpy's whole numbers too, which are no ints."""
    try:
        number = operator.index(value)
    except TypeError:
        raise wrong(name, "a whole number", value) from None
    if not 0 <= number <= _LARGEST:
        raise invalid(f"{name} is a whole number from 0 to {_LARGEST}, but is {number}")
    return int(number)


def optional_natural(name: str, value: object) -> int | None:
    return None if value is None else natural(name, value)


def amount(name: str, value: Any) -> float:
    if isinstance(value, str) or not hasattr(value, "__float__"):
        raise wrong(name, "a number", value)
    if math.isnan(value) or value < 0:
        raise invalid(f"{name} is a number from 0 up, but is {value}")
    return float(value)


def flag(name: str, value: object) -> bool:
    """Takes what equals True or False, as numpy's do, but not the string "false"."""
    if value is not None and (isinstance(value, Iterable) or value not in (True, False)):
        raise wrong(name, "True or False", value)
    return bool(value)


def listed(name: str, wanted: str, value: Any) -> list[Any]:
    """Lists an iterable, unless its items would be characters or keys."""
    if not isinstance(value, (str, bytes, Mapping)):
        try:
            items = iter(value)
        except TypeError:
            pass
        else:
            return list(items)
    raise wrong(name, wanted, value)


def ordered(name: str, wanted: str, value: object) -> list[Any]:
    """As `listed`, where the order matters."""
    if isinstance(value, (set, frozenset)):
        raise wrong(name, wanted, value, "a set has no order")
    return listed(name, wanted, value)


def strings(name: str, value: object) -> list[str]:
    items = ordered(name, "a list of strings", value)
    return [string(f"{name}[{index}]", item) for index, item in enumerate(items)]


def tokens(name: str, value: object) -> list[str]:
    """Takes a list of strings, or one string with white space between them."""
    return value.split() if isinstance(value, str) else strings(name, value)


def absolute(path: Any, name: str = "path") -> str:
    """Returns a path that stays right if Python changes its directory."""
    if not is_path(path):
        raise wrong(name, "the name of a file or a pathlib.Path", path)
    given = os.fsdecode(path)
    if not given:
        raise invalid(f"{name} is empty")
    whole = os.path.abspath(os.path.expanduser(given))
    try:
        # Under an ASCII locale Python leaves other bytes undecoded, and Java then uses UTF-8.
        return whole.encode(errors="surrogateescape").decode()
    except UnicodeError:
        raise invalid(f"the name {whole!a} is not in UTF-8; rename the file") from None


def encodings(name: object) -> list[str] | None:
    """Returns the name of an encoding and, since Java knows no ``latin-1``, other spellings."""
    if name is None:
        return None
    names = [string("encoding", name)]
    with contextlib.suppress(LookupError):
        own = codecs.lookup(names[0]).name.removesuffix("-sig")
        names += [own, own.replace("-le", "le").replace("-be", "be"), own.replace("-", "")]
    return names
