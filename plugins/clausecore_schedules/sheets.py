"""The rows of a CSV, TSV or xlsx file as text, with their line numbers."""

from __future__ import annotations

import csv
import io
import itertools
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from clausecore.errors import InputError, refuse
from clausecore.files import read_text, size_limit

MAX_ROWS = 2_000_000
MAX_BYTES = 400_000_000
MAX_CELLS = 30_000_000
#: The header stands among the first rows, under any titles.
HEAD_ROWS = 100

Row = tuple[int, list[str]]

_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>/]*>')
_DECIMAL = r'[;\t]"? *-?(?:0{0}\d+|\d+{0}(?:\d{{1,2}}|\d{{4,}})) *[A-Za-z]*"? *(?=[;\t\n]|$)'


class Sheet(NamedTuple):
    name: str
    rows: Iterator[Row]
    #: The marks, of "." and ",", that are sure to be decimal when three digits follow.
    decimal_marks: str = "."


def _too_long(path: Path) -> InputError:
    return refuse("", f"has more than the limit of {MAX_ROWS:,} rows; split it", path)


def _lines(text: str) -> Iterator[str]:
    """The lines of a large text, without a second copy of it."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + 1_000_000) + 1 or len(text)
        yield from io.StringIO(text[start:end])
        start = end


def _delimited(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    # Strict, because an unclosed quote would swallow the rows after it.
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for row in reader:
            yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise refuse(f"line {line}", f"cannot be read ({error}); look for a stray quote", path) from None


def _text_sheet(path: Path, is_header: Callable[[list[str]], bool]) -> Sheet:
    text = read_text(path, MAX_BYTES)
    if text.count("\n") > MAX_ROWS + HEAD_ROWS:
        raise _too_long(path)
    head = [line[:5000] for line in itertools.islice(_lines(text[:1_000_000]), HEAD_ROWS)]
    tried = (
        (mark, next(csv.reader([line], delimiter=mark, skipinitialspace=True)))
        for line in head
        for mark in ",;\t|"
    )
    delimiter = next((mark for mark, row in tried if is_header(row)), ",")
    if delimiter in ",|":
        marks = "."
    else:
        # Where decimal commas are the custom, 1.200 and 1,200 each have two readings. Other cells decide.
        seen = "".join(mark for mark in ".," if re.search(_DECIMAL.format(re.escape(mark)), text))
        marks = seen if len(seen) == 1 else "." * (delimiter == "\t" and not seen)
    return Sheet(
        "",
        _delimited(re.sub(r'" +(?=[,;\t\n])', '"', text) if '" ' in text else text, delimiter, path),
        marks,
    )


def _check_size(path: Path) -> None:
    """Refuse a workbook that would fill the memory, before it is opened."""
    with zipfile.ZipFile(path) as book:
        if sum(entry.file_size for entry in book.infolist()) > MAX_BYTES:
            raise refuse("", f"when unpacked {size_limit(MAX_BYTES)}", path)
        for entry in book.infolist():
            cells = _CELL.findall(book.read(entry))
            last = max(
                {letters for letters, _ in cells}, key=lambda letters: (len(letters), letters), default=b""
            )
            columns = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last)))
            rows = max((int(row[:9]) for row in {row for _, row in cells}), default=0)
            if rows * columns > MAX_CELLS:
                mend = f"the limit is {MAX_CELLS:,} cells a sheet; clear stray cells, or split it"
                raise refuse("", f"has values out to cell {last.decode()}{rows}; {mend}", path)


def _text(cell: Any) -> str:
    return cell if type(cell) is str else f"{cell:.15g}" if type(cell) is float else str(cell)


def _workbook(path: Path) -> list[Sheet]:
    import python_calamine

    try:
        _check_size(path)
        with path.open("rb") as file:
            book = python_calamine.CalamineWorkbook.from_filelike(file)
        found = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names
        }
    except (
        zipfile.BadZipFile,
        zlib.error,
        python_calamine.CalamineError,
        OSError,
        RuntimeError,
        EOFError,
    ) as error:
        raise refuse("", f"cannot be read as a workbook ({error}); save it as .xlsx or .csv", path) from None
    if sum(map(len, found.values())) > MAX_ROWS + HEAD_ROWS:
        raise _too_long(path)
    return [
        Sheet(name if len(found) > 1 else "", enumerate((list(map(_text, row)) for row in rows), 1))
        for name, rows in found.items()
        if rows
    ]


def read_sheets(path: Path, is_header: Callable[[list[str]], bool]) -> list[Sheet]:
    if path.suffix.lower() in (".xls", ".xlsb", ".ods"):
        raise refuse("", "is a kind of workbook that is not read; save it as .xlsx or .csv", path)
    if path.suffix.lower() in (".xlsx", ".xlsm") and path.is_file():
        return _workbook(path)
    return [_text_sheet(path, is_header)]
