"""Compares what a release offered to programs other than Java's with what this build offers.

Usage: compare.py OLD, where OLD is a checkout of the release, built as this one is. Run it from
the project's root. It prints each command, option, JSON field or Python name that has gone, and
then exits with 1.
"""

import importlib.util
import inspect
import json
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

NEW = Path(".")
BAD_USAGE = 2


def run(checkout: Path, *arguments: str) -> "subprocess.CompletedProcess[str]":
    target = checkout / "repl/target"
    jars = f"{target}/sylva.jar:{target}/sylva-repl.jar:{target}/lib/*"
    java = ["java", "-XX:TieredStopAtLevel=1", "-cp", jars, "sylva.repl.Main"]
    return subprocess.run([*java, *arguments], capture_output=True, encoding="utf-8", input="")


def commands(checkout: Path) -> list[str]:
    """The commands that --help lists."""
    listed = re.findall(r"(?m)^  ([a-z-]+(?: [a-z-]+)?)  ", run(checkout, "--help").stdout)
    if not listed:
        raise SystemExit(f"{checkout} lists no command in its --help")
    return listed


def options(checkout: Path, command: str) -> set[str]:
    """Each name of each option, and whether it takes a value."""
    found = set()
    text = run(checkout, *command.split(), "--help").stdout
    for names, value in re.findall(r"(?m)^  (-[\w-]+(?:, -[\w-]+)*)( \S)?", text):
        found |= {f"{command} {name}{' VALUE' if value else ''}" for name in names.split(", ")}
    return found


def fields(value: object, path: str = "") -> Iterator[str]:
    """The path to each field of a JSON value, with its type. Null goes with any type."""
    if isinstance(value, dict):
        for name, inner in value.items():
            yield f"{path}.{name}"
            yield from fields(inner, f"{path}.{name}")
    elif isinstance(value, list):
        for inner in value:
            yield from fields(inner, f"{path}[]")
    elif value is not None:
        yield f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"


def answer(checkout: Path, command: str) -> set[str]:
    """The exit status and the JSON fields of a command; nothing if it is refused."""
    done = run(checkout, *shlex.split(command), "--json")
    if done.returncode == BAD_USAGE and not done.stdout:
        return set()
    paths = {path for line in done.stdout.splitlines() for path in fields(json.loads(line))}
    return {f"{command}: {each}" for each in paths | {f"status {done.returncode}"}}


def calls(name: str, function: object) -> Iterator[str]:
    """The ways to pass a function its arguments: by place, by name, or not at all."""
    if not callable(function):
        return
    for place, given in enumerate(inspect.signature(function).parameters.values()):
        if given.kind in (given.POSITIONAL_ONLY, given.POSITIONAL_OR_KEYWORD):
            yield f"{name}: {given.name} as argument {place}"
        if given.kind in (given.KEYWORD_ONLY, given.POSITIONAL_OR_KEYWORD):
            yield f"{name}: {given.name} by name"
        if given.kind in (given.VAR_POSITIONAL, given.VAR_KEYWORD):
            yield f"{name}: {given.kind.description} arguments"
        if given.default is not given.empty:
            yield f"{name}: {given.name} left out"


def python_names(checkout: Path, alias: str) -> set[str]:
    """What is in `sylva.__all__`, with the public members and the parameters of each."""
    source = checkout / "bindings/python/src/sylva/__init__.py"
    spec = importlib.util.spec_from_file_location(alias, source)
    if not source.exists() or spec is None or spec.loader is None:
        return set()
    package = sys.modules[alias] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(package)
    found = set()
    for name in package.__all__:
        value = getattr(package, name)
        found.add(f"sylva.{name}")
        if not inspect.isclass(value):
            found.update(calls(f"sylva.{name}", value))
            continue
        for owner in value.__mro__:
            own = owner.__module__.startswith(alias)
            for member in [*vars(owner), *vars(owner).get("__annotations__", ())] if own else []:
                method = inspect.isroutine(getattr(value, member, None))
                if not member.startswith("_") or (member.startswith("__") and method):
                    found.add(f"sylva.{name}.{member}")
                    if method and (member != "__init__" or has_public_constructor(value)):
                        found.update(calls(f"sylva.{name}.{member}", getattr(value, member)))
    return found


def has_public_constructor(kind: type) -> bool:
    """Results such as a Match are made by Sylva alone, so their constructors may change."""
    return kind.__name__ in ("Treebank", "Grammar", "Query", "Tree")


def offered(checkout: Path, alias: str) -> set[str]:
    lines = Path(".ci/released/commands.txt").read_text(encoding="utf-8").splitlines()
    asked = [line for line in lines if line and not line.startswith("#")]
    with ThreadPoolExecutor(2) as pool:
        parts = [
            *pool.map(lambda command: options(checkout, command), commands(checkout)),
            *pool.map(lambda command: answer(checkout, command), asked),
        ]
    return python_names(checkout, alias).union(*parts)


def main() -> int:
    old = offered(Path(sys.argv[1]), "released_sylva")
    gone = sorted(old - offered(NEW, "present_sylva"))
    for each in gone:
        print(f"no longer offered: {each}", file=sys.stderr)
    print(f"Compared {len(old)} options, fields and names; {len(gone)} are gone.")
    return 1 if gone else 0


if __name__ == "__main__":
    sys.exit(main())
