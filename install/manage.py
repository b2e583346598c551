"""What install.cmd and uninstall.cmd do."""

from __future__ import annotations

import os
import runpy
import shutil
import sys
from contextlib import suppress
from pathlib import Path

import environment


def home() -> Path:
    if chosen := os.environ.get("XL_BALLSCREW_HOME"):
        return Path(chosen)
    if "LOCALAPPDATA" not in os.environ:
        raise SystemExit("The add-in runs only in Excel for Windows. Elsewhere use workbook_templates/functions.xlsx.")
    return Path(os.environ["LOCALAPPDATA"], "xl-ballscrew")


def private_environment() -> Path:
    """A folder of its own, as it is emptied and deleted, and `home` may be one that the user chose."""
    return home() / "xl-ballscrew-env"


def install() -> None:
    python = environment.prepare(private_environment(), "--upgrade", str(environment.PROJECT))
    for action in "install", "check":
        environment.run("The add-in is not ready: see above.", python, "-P", "-m", "xl_ballscrew", "addin", action)
    print(f"Done. The command line is {python.with_name('xl-ballscrew')}")


def uninstall() -> None:
    folder = private_environment()
    profile = runpy.run_path(str(environment.PROJECT / "xl_ballscrew" / "addin" / "profile.py"))
    try:
        removed = profile["remove"]()
        if folder.exists():
            shutil.rmtree(folder)
            removed.append(folder)
    except OSError as error:
        raise SystemExit(f"{error.filename} is in use. Close Excel and try again.") from None
    with suppress(OSError):
        home().rmdir()
    print("\n".join(f"Removed {path}" for path in removed) or "Nothing was installed.")


if __name__ == "__main__":
    actions = {"install": install, "uninstall": uninstall}
    if len(sys.argv) != 2 or sys.argv[1] not in actions:
        raise SystemExit("Usage: python manage.py install|uninstall")
    actions[sys.argv[1]]()
