"""What can go wrong."""

from __future__ import annotations

from typing import Any


class SylvaError(Exception):
    """The base of Sylva's errors. By itself, a fault of the installation or the process."""


class InputError(SylvaError, ValueError):
    """A malformed query, file or argument.

    Where it has a place, ``file``, ``line`` and ``column`` give it, counted from 1.
    ``problem`` is the message without the place.
    """

    problem: str = ""
    file: str | None = None
    line: int | None = None
    column: int | None = None


class BudgetError(SylvaError):
    """Work was given up, so its answer is unknown. See `limits`.

    ``reason`` is ``states``, ``time``, ``memory`` or ``cancelled``.
    """

    reason: str = ""


class SylvaWarning(UserWarning):
    """A doubt about an answer, such as a label that the treebank lacks."""


def invalid(problem: str) -> InputError:
    """Returns the error for a wrong value that has no place."""
    error = InputError(problem)
    error.problem = problem
    return error


def error_of(fields: dict[str, Any]) -> SylvaError:
    """Returns the exception for the ``error`` of a reply."""
    if fields["kind"] == "fault":
        return SylvaError(fields["message"])
    if fields["kind"] != "input":
        spent = BudgetError(fields["message"])
        spent.reason = fields["kind"]
        return spent
    error = InputError(fields["message"])
    error.problem = fields["problem"]
    error.file = fields.get("file")
    error.line = fields.get("line")
    error.column = fields.get("column")
    return error
