"""The one Java process, and the requests to it. Each is a line of JSON, and so is its reply."""

from __future__ import annotations

import atexit
import codecs
import contextlib
import contextvars
import itertools
import json
import locale
import os
import queue
import re
import shlex
import shutil
import subprocess
import sys
import threading
import warnings
import weakref
from collections import deque
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path
from types import FrameType
from typing import IO, Any, NoReturn

from ._arguments import amount, optional_natural
from ._errors import SylvaError, SylvaWarning, error_of

Fields = dict[str, Any]

_HOME = Path(__file__).parent
# As in bin/sylva, which gives the reasons.
_OPTIONS = [
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:+UseTransparentHugePages",
    "-XX:FreqInlineSize=100",
    "-XX:InlineSmallCode=1000",
    "-XX:-UsePerfData",
    "-Xlog:disable",
    "--enable-native-access=ALL-UNNAMED",
]
_OPTION_VARIABLES = ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "SYLVA_OPTS"]
_limits: contextvars.ContextVar[Fields] = contextvars.ContextVar("limits", default={})


def command(*arguments: str) -> list[str]:
    """Returns the command that runs Java on Sylva's jar, as JAVA_HOME and SYLVA_OPTS ask."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise SylvaError("Sylva needs Java 17 or later, on the PATH or in JAVA_HOME")
    own = shlex.split(os.environ.get("SYLVA_OPTS", ""))
    # The serial collector takes least from the workers, but Java refuses a second one.
    given = " ".join(os.environ.get(name, "") for name in _OPTION_VARIABLES)
    if not re.search(r"-XX:\+Use\w+GC|@|-XX:(Flags|VMOptionsFile)=", given):
        own.append("-XX:+UseSerialGC")
    return [java, *_OPTIONS, *own, "-cp", str(_HOME / "sylva.jar"), *arguments]


def environment() -> dict[str, str]:
    """Returns this environment, with a locale in which Java names files as Python does.

    Java falls back to ASCII if any of LANG and the LC_ variables names a locale that is not
    installed, while Python only needs that of its characters. So that one overrides them all.
    """
    if sys.platform != "linux":
        return dict(os.environ)
    files = codecs.lookup(sys.getfilesystemencoding()).name
    try:
        fits = codecs.lookup(locale.nl_langinfo(locale.CODESET)).name == files != "ascii"
    except LookupError:
        fits = False
    return {**os.environ, "LC_ALL": locale.setlocale(locale.LC_CTYPE) if fits else "C.UTF-8"}


class Process:
    """A running Sylva. Threads of its own use the pipes, so Ctrl-C never cuts a line in two."""

    def __init__(self) -> None:
        # In a session of its own, Java does not get the terminal's Ctrl-C.
        self._java = subprocess.Popen(
            command("sylva.repl.protocol.Pipe"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=environment(),
            start_new_session=True,
        )
        self._outbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._waiting: dict[int, queue.SimpleQueue[Fields]] = {}
        self._ids = itertools.count(1)
        self.ended: str | None = None
        for work, pipe in (self._write, self._java.stdin), (self._read, self._java.stdout):
            threading.Thread(target=work, args=(pipe,), name="sylva", daemon=True).start()

    def _write(self, pipe: IO[bytes]) -> None:
        with contextlib.suppress(OSError), pipe:
            while line := self._outbox.get():
                pipe.write(line)
                pipe.flush()

    def _read(self, pipe: IO[bytes]) -> None:
        said: deque[str] = deque(maxlen=20)
        with pipe:
            for line in pipe:
                if not line.startswith(b'{"id":') or not line.endswith(b"\n"):
                    said.append(line.decode(errors="replace"))
                    continue
                reply = json.loads(line)
                # A request that could not even be read has no id, so any may be the one.
                for number in list(self._waiting) if reply["id"] is None else [reply["id"]]:
                    if inbox := self._waiting.get(number):
                        inbox.put(reply)
        status = self._java.wait()
        self.ended = f"Sylva's process ended with the status {status}\n{''.join(said)}".strip()
        self._outbox.put(b"")

    def _send(self, number: int, op: str, fields: Fields) -> None:
        request = {"id": number, "op": op, **fields}
        self._outbox.put(json.dumps(request).encode() + b"\n")

    def tell(self, op: str, **fields: Any) -> None:
        """Sends a request whose reply does not matter. A finaliser may call this."""
        self._send(next(self._ids), op, fields)

    def ask(self, op: str, **fields: Any) -> Fields:
        """Waits for the reply to a request. Whatever ends the wait, as Ctrl-C does, cancels it."""
        number = next(self._ids)
        self._waiting[number] = queue.SimpleQueue()
        try:
            self._send(number, op, {"channel": str(number), **_limits.get(), **fields})
            reply = self._wait(self._waiting[number])
        except BaseException:
            self.tell("cancel", channel=str(number))
            raise
        finally:
            del self._waiting[number]
        if "error" in reply:
            raise error_of(reply["error"])
        for warning in reply["warnings"]:
            warnings.warn(warning, SylvaWarning, stacklevel=_depth())
        return reply

    def _wait(self, inbox: queue.SimpleQueue[Fields]) -> Fields:
        while self.ended is None or not inbox.empty():
            with contextlib.suppress(queue.Empty):
                return inbox.get(timeout=0.1)
        raise SylvaError(self.ended)

    def close(self) -> None:
        """Ends the process, and waits until it has gone."""
        self._outbox.put(b"")
        try:
            self._java.wait(5)
        except subprocess.TimeoutExpired:
            self._java.kill()
            self._java.wait()
        self.ended = "Sylva was shut down; open the treebank or grammar again"

    def disown(self) -> None:
        """In a forked child, lets go of the pipes, which would keep the process alive."""
        self.ended = "this belongs to the parent process; open it again in the child"
        with open(os.devnull, "r+b") as nothing:
            for pipe in self._java.stdin, self._java.stdout:
                if pipe is not None and not pipe.closed:
                    os.dup2(nothing.fileno(), pipe.fileno())


def _depth() -> int:
    """Returns the level, from the caller, of the first frame outside this package."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame is not None and Path(frame.f_code.co_filename).parent == _HOME:
        frame, level = frame.f_back, level + 1
    return level


_running: Process | None = None
_lock = threading.Lock()
_inherited: list[Process] = []


def process() -> Process:
    """Returns the process, which is started if there is none."""
    global _running
    with _lock:
        if _running is None or _running.ended is not None:
            _running = Process()
        return _running


@atexit.register
def shutdown() -> None:
    """Ends the Java process now, and with it all treebanks and grammars.

    A later call starts another.
    """
    global _running
    with _lock:
        if _running is not None:
            _running.close()
        _running = None


def _after_fork() -> None:
    global _running, _lock
    _lock = threading.Lock()
    if _running is not None:
        _running.disown()
        # Closing its pipes would wait for locks that the parent's threads held.
        _inherited.append(_running)
    _running = None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


@contextlib.contextmanager
def limits(
    *, timeout: float | timedelta | None = None, max_states: int | None = None
) -> Iterator[None]:
    """Within this block, each call gives up with `BudgetError` after so many seconds, or states of
    an automaton.

    Otherwise a call has no time limit, and 100,000 states.
    """
    seconds = timeout.total_seconds() if isinstance(timeout, timedelta) else timeout
    given = {
        "timeout": None if seconds is None else amount("timeout", seconds),
        "maxStates": optional_natural("max_states", max_states),
    }
    token = _limits.set(
        {**_limits.get(), **{name: value for name, value in given.items() if value is not None}}
    )
    try:
        yield
    finally:
        _limits.reset(token)


class Handle:
    """A treebank, grammar or cursor that the process keeps for as long as this lives.

    There, whatever was made from it holds what it needs, so no handle depends on another.
    """

    def __init__(self, owner: Process, kind: str, name: str) -> None:
        self.owner = owner
        self.kind = kind
        self.name = name
        self.release = weakref.finalize(self, owner.tell, "release", kind=kind, name=name)

    def __deepcopy__(self, memo: object) -> Handle:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {self.kind} cannot be pickled; pass its path, and open it there")

    def beside(self, other: Handle) -> str:
        """Returns the name for a request to another handle. In a later process it would stand for
        something else.
        """
        if self.owner is not other.owner:
            raise SylvaError(self.owner.ended or other.owner.ended)
        return self.name

    @classmethod
    def open(cls, kind: str, **fields: Any) -> Handle:
        owner = process()
        return cls(owner, kind, owner.ask(kind, **fields)["name"])

    def ask(self, op: str, **fields: Any) -> Fields:
        return self.owner.ask(op, **{self.kind: self.name}, **fields)

    def derive(self, kind: str, op: str, **fields: Any) -> Handle:
        """Asks for something new to be kept."""
        return Handle(self.owner, kind, self.ask(op, **fields)["name"])

    def stream(self, op: str, **fields: Any) -> Iterator[Any]:
        """Asks at once, so that a bad query fails here, and reads the results lazily."""
        return self.items(self.ask(op, **fields))

    def items(self, reply: Fields) -> Iterator[Any]:
        return Handle(self.owner, "cursor", reply["cursor"])._batches()

    def _batches(self) -> Iterator[Any]:
        try:
            while batch := self.ask("more")["items"]:
                yield from batch
        finally:
            self.release()
