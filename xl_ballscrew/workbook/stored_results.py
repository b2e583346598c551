"""Results stored beside formulas, which openpyxl leaves out. Previews, Protected View and pandas show these."""

from __future__ import annotations

import io
import re
from collections.abc import Mapping
from typing import Any
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

import formualizer

from .page import storable

FIRST_SHEET = "xl/worksheets/sheet1.xml"
_FORMULA_CELL = re.compile(r'<c r="(\w+)"( s="\d+")?>(<f>[^<]*</f>)<v\s*(?:/>|></v>)</c>')


def parts_of(package: bytes) -> dict[str, bytes]:
    with ZipFile(io.BytesIO(package)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def package_of(parts: Mapping[str, bytes], compression: int = ZIP_DEFLATED) -> bytes:
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", compression) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def calculated(package: bytes) -> bytes:
    """The workbook with every formula's result worked out and stored."""
    return bytes(formualizer.recalculate_xlsx_bytes(package)["bytes"])


def with_results(sheet: bytes, results: Mapping[str, Any]) -> bytes:
    """A sheet's XML with results that are already known, by address."""

    def filled(cell: re.Match[str]) -> str:
        if (result := results.get(cell[1])) is None:
            return cell[0]
        kind, value = (' t="str"', escape(storable(result))) if isinstance(result, str) else ("", repr(float(result)))
        return f'<c r="{cell[1]}"{cell[2] or ""}{kind}>{cell[3]}<v>{value}</v></c>'

    return _FORMULA_CELL.sub(filled, sheet.decode()).encode()
