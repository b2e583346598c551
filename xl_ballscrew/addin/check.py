"""Finds what would keep the installed add-in from working, and names the cure."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from . import profile
from .build import DLL_NAME, PYTHON_FLAGS, SERVER, WRAPPERS, modules_in
from .install import CONFIRM_IN_EXCEL, NOT_WINDOWS
from .wrappers import wrappers_module

ALL_WELL = f"The add-in is in place. {CONFIRM_IN_EXCEL}"
_REINSTALL = "Close Excel and run: xl-ballscrew addin install"
_PROBE = (
    "from importlib import metadata, util;"
    "print(metadata.version('xlwings') if util.find_spec('xlwings') and util.find_spec('xl_ballscrew') else '')"
)


def on_windows() -> bool:
    return sys.platform == "win32"


def problems() -> list[str]:
    return [NOT_WINDOWS] * (not on_windows()) + (list(_in_profile()) if profile.has_profile() else [])


def _in_profile() -> Iterator[str]:
    path, settings = profile.addin_path(), profile.read_settings()
    if not path.exists():
        yield f"The add-in is not installed: there is no {path}. {_REINSTALL}"
        return
    try:
        modules = modules_in(path)
        dlls = {match[0]: match[2] for match in DLL_NAME.finditer(modules[SERVER])}
        (built_for,) = set(dlls.values())
    except Exception:  # damaged in whatever way, the cure is the same
        yield f"{path} is damaged. {_REINSTALL}"
        return
    if wrappers_module().strip() not in modules.get(WRAPPERS, ""):
        yield f"The add-in was built by another version of xl-ballscrew, whose functions differ. {_REINSTALL}"
    if "INTERPRETER_WIN" not in settings:
        yield f"The add-in's settings are missing from {profile.settings_path()}. {_REINSTALL}"
        return
    python = Path(settings["INTERPRETER_WIN"])
    if not python.is_file():
        yield f"The Python interpreter has moved or gone: there is no {python}. {_REINSTALL}"
        return
    if "CONDA PATH" in settings and not Path(settings["CONDA PATH"], "condabin", "conda.bat").is_file():
        yield f"conda has moved from {settings['CONDA PATH']}. {_REINSTALL}"
    installed = _xlwings_version(python)
    if not installed:
        yield f"{python} does not start, or lacks xl-ballscrew or xlwings. Install them there again. {_REINSTALL}"
    elif installed != built_for:
        yield f"The add-in was built for xlwings {built_for}, but xlwings is now {installed}. {_REINSTALL}"
    elif absent := [dll for dll in dlls if not any((folder / dll).is_file() for folder in python.parents[:2])]:
        yield (
            f"xlwings' DLL is missing: {' and '.join(absent)} must be beside {python} or one folder up. "
            "Install xlwings in a virtual environment rather than with --user, or run: "
            f'"{python}" -m pip install --force-reinstall xlwings=={installed}'
        )


def _xlwings_version(python: Path) -> str:
    """As the add-in's own Python sees it, started with the add-in's own flags."""
    try:
        answer = subprocess.run([python, *PYTHON_FLAGS, "-c", _PROBE], capture_output=True, timeout=60, check=True)
    except (OSError, subprocess.SubprocessError):
        return ""
    return answer.stdout.decode(errors="replace").strip()
