"""Opens a file by what it holds, and refuses one that cannot be a table before doing any slow work."""

from __future__ import annotations

from pathlib import Path

from ..errors import BallScrewError
from .grid import MAX_FILE_BYTES, Grid
from .text_file import read_text_file
from .xlsx_file import read_xlsx_file

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm")
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_OTHER_KINDS = {b"%PDF": "a PDF", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture", b"\x1f\x8b": "compressed"}


def read_grids(path: Path) -> list[Grid]:
    file = str(path)
    try:
        if path.exists() and not path.is_file():
            raise BallScrewError(f"{file}: it is not a file.")
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            limit = f"the limit is {MAX_FILE_BYTES // 2**20} MB"
            raise BallScrewError(f"{file}: it is {size / 2**20:,.0f} MB, and {limit}. Split it into several files.")
        data = path.read_bytes()
    except FileNotFoundError:
        raise BallScrewError(f"{file}: there is no such file.") from None
    except OSError as error:
        raise BallScrewError(f"{file}: it cannot be opened ({error.strerror}).") from None
    if not data:
        raise BallScrewError(f"{file}: it is empty.")
    if data.startswith(b"PK\x03\x04"):
        return read_xlsx_file(file, data)
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise BallScrewError(f"{file}: it is encrypted. Save a copy without the password.")
        raise BallScrewError(f"{file}: it is an old .xls, or encrypted. Save it as .xlsx with no password, or as CSV.")
    for magic, kind in _OTHER_KINDS.items():
        if data.startswith(magic):
            raise BallScrewError(f"{file}: it is {kind}. Give a CSV or xlsx file.")
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        raise BallScrewError(f"{file}: it is damaged, or is not a workbook despite its name. Save it again from Excel.")
    return [read_text_file(file, data)]
