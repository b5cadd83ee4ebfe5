"""Runs the command line, as in ``python -m sylva serve``."""

import os
import subprocess
import sys

from ._errors import SylvaError
from ._process import command, environment


def main() -> int:
    """Becomes the command, so that signals and the exit status are its own."""
    terminals = "".join(str(stream) for stream in range(3) if os.isatty(stream))
    try:
        line = command(f"-Dsylva.terminals={terminals}", "sylva.repl.Main", *sys.argv[1:])
    except SylvaError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    if os.name == "posix":
        os.execve(line[0], line, environment())
    return subprocess.call(line, env=environment())


if __name__ == "__main__":
    sys.exit(main())
