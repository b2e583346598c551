"""CSV in the encodings and with the delimiters that spreadsheets write."""

from __future__ import annotations

import codecs
import csv
import io
import re
from itertools import islice

from ..errors import BallScrewError
from .grid import MAX_ROWS, Grid, Row, too_many_rows
from .headers import HEADER_SEARCH_ROWS, recognised

DELIMITERS = ",;\t|"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Shift-JIS read as Windows-1252 is strewn with characters that Western text hardly uses.
_UNUSUAL_IN_WESTERN_TEXT = re.compile(r"[^\x00-\x7fÀ-ÿ\xa0°µ²³·±½¼¾§®©«»ºª–—‘’“”„…•€™]|[‘’“”„•–—]{2}")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_FILLED_LINE = re.compile(r"[^\s,;|\"][^\r\n]*")


def decode(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    start = data[:2000]
    if start.count(0) > len(start) // 4:
        return data.decode("utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        western = data.decode("cp1252", errors="replace")
    try:
        return data.decode("cp932") if _UNUSUAL_IN_WESTERN_TEXT.search(western) else western
    except UnicodeDecodeError:
        return western


def read_text_file(file: str, data: bytes) -> Grid:
    try:
        text = decode(data).rstrip("\x1a")
    except UnicodeDecodeError:
        text = "\0"
    if _CONTROL.search(text):
        raise BallScrewError(f"{file}: it is damaged, or is not a text file. Give a CSV or xlsx file.")
    if next(islice(_FILLED_LINE.finditer(text), MAX_ROWS + HEADER_SEARCH_ROWS, None), None):
        raise too_many_rows(file)
    start = [line[:20_000] for line in text[:200_000].splitlines() if _FILLED_LINE.search(line)][
        :HEADER_SEARCH_ROWS
    ]
    scores = {mark: max((recognised(line.split(mark)) for line in start), default=0) for mark in DELIMITERS}
    delimiter = max(DELIMITERS, key=scores.__getitem__)
    rows = _rows(file, text, delimiter) if scores[delimiter] >= 2 else []
    return Grid(file, rows, delimiter=delimiter)


def _rows(file: str, text: str, delimiter: str) -> list[Row]:
    def parse(strict: bool) -> list[Row]:
        reader = csv.reader(
            io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict
        )
        return [(number, list(cells)) for number, cells in enumerate(reader, 1) if any(cells)]

    try:
        return parse(strict=True)
    except csv.Error:
        pass
    try:
        rows = parse(strict=False)
    except csv.Error:
        raise BallScrewError(f"{file}: a cell is too long, or a quotation mark is never closed.") from None
    # A space after a closing quote is harmless. An open quote swallows the rows below it.
    for number, cells in rows:
        if any("\n" in str(cell) or "\r" in str(cell) for cell in cells):
            raise BallScrewError(
                f"{file}, row {number}: a quotation mark is never closed. Close or remove it."
            )
    return rows
