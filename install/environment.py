"""Makes a private Python environment with this project in it. Standard library only: nothing is installed yet."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
OLDEST_PYTHON = (3, 11)


def python_in(environment: Path) -> Path:
    return environment / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def run(failure: str, *command: str | Path) -> None:
    """Its output goes to stderr, which leaves stdout to the job that the environment is for."""
    if subprocess.run(command, stdout=sys.__stderr__, check=False).returncode:
        raise SystemExit(failure)


def works(environment: Path) -> bool:
    try:
        return not subprocess.run(
            [python_in(environment), "-c", "import pip"], capture_output=True, check=False
        ).returncode
    except OSError:
        return False


def prepare(environment: Path, *requirement: str) -> Path:
    """Make the environment unless it is there and works, install into it, and return its Python."""
    if sys.version_info < OLDEST_PYTHON:
        raise SystemExit(
            f"xl-ballscrew needs Python 3.11 or newer, and this is {sys.version.split()[0]}. Get it from python.org."
        )
    print(f"Setting up {environment} ...", file=sys.stderr)
    if not works(environment):
        run(f"Could not make an environment in {environment}.", sys.executable, "-m", "venv", "--clear", environment)
    python = python_in(environment)
    pip = python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"
    run("Could not install the packages. Check the network, close Excel and try again.", *pip, *requirement)
    return python
