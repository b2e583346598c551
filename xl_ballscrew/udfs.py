"""The BS_* cell functions, for xlwings. They can be called from Python on any system.

A failure comes back as the text "#VALUE!" or "#NUM!". The add-in turns that into a real Excel error.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import xlwings as xw

from .functions.signatures import CATEGORY, SIGNATURES, Signature


def _udf(signature: Signature) -> Callable[..., Any]:
    kind = inspect.Parameter
    python_signature = inspect.Signature(
        [
            kind(p.name, kind.VAR_POSITIONAL)
            if p.many
            else kind(p.name, kind.POSITIONAL_OR_KEYWORD, default=None if p.optional else kind.empty)
            for p in signature.parameters
        ]
    )
    run, count = signature.run, len(signature.parameters)

    def udf(*cells: Any, **named: Any) -> Any:
        if named or len(cells) != count:
            bound = python_signature.bind(*cells, **named)
            bound.apply_defaults()
            cells = bound.args
        return run(cells)

    udf.__name__ = udf.__qualname__ = signature.name
    udf.__doc__ = signature.help
    udf.__signature__ = python_signature  # type: ignore[attr-defined]
    # "raw" keeps blanks and error values apart, which xlwings' converters would all turn into None.
    for parameter in signature.parameters:
        xw.arg(parameter.name, "raw", doc=parameter.help)(udf)
    return xw.func(category=CATEGORY)(udf)


globals().update({name: _udf(signature) for name, signature in SIGNATURES.items()})
__all__ = list(SIGNATURES)

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Any]: ...
