"""The errors that the package raises on purpose."""

from __future__ import annotations


class BallScrewError(ValueError):
    """Something that the user can put right. The message names the place, the cause and the cure."""


class InputError(BallScrewError):
    """A bad argument. `argument` names it, and `code` is the Excel error that a cell would show."""

    def __init__(self, argument: str, reason: str, code: str = "#VALUE!") -> None:
        super().__init__(argument, reason, code)
        self.argument, self.reason, self.code = argument, reason, code

    def __str__(self) -> str:
        return f"{self.argument}: {self.reason}"
