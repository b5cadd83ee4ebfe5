"""Lets pip build the wheel from a checkout or a git URL, by calling Maven (PEP 517)."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None
) -> str:
    """Builds the wheel into a directory, and returns its name."""
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "building Sylva needs Maven 3.8 and Java 17; the built wheel needs only Java"
        )
    subprocess.run([maven, "-B", "-q", "-Dquick", "-Ppython", "package"], cwd=ROOT, check=True)
    wheel = max(ROOT.glob("bindings/python/target/*.whl"), key=lambda file: file.stat().st_mtime)
    shutil.copy(wheel, wheel_directory)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Refuses: the source of the package is the whole repository."""
    raise SystemExit("Sylva has no source distribution; build the wheel, or install from git")
