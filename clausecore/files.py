"""Reading text as people save it, and writing files whole or not at all."""

from __future__ import annotations

import codecs
import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomli

from clausecore.errors import refuse

MAX_TOML_BYTES = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    head = data[:200]
    if head.count(0) > len(head) // 4:
        return ("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be",)
    return ("utf-8", "cp1252")


def tidy(text: str) -> str:
    """Text without a byte-order mark and with one kind of line ending."""
    text = text.lstrip("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def size_limit(limit: int) -> str:
    return f"is larger than the limit of {limit / 1e6:g} MB; split it"


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        size = path.stat().st_size
        with path.open("rb") as file:
            data = b"" if size > limit else file.read(size + 1 if size else limit + 1)
    except (OSError, ValueError) as error:
        why = getattr(error, "strerror", None) or error
        raise refuse("", f"cannot be read ({why}); check the path", path) from None
    if max(size, len(data)) > limit:
        raise refuse("", size_limit(limit), path)
    return data


def read_text(path: Path, limit: int = MAX_TOML_BYTES) -> str:
    data = read_bytes(path, limit)
    for encoding in _encodings(data):
        try:
            return tidy(data.decode(encoding))
        except UnicodeDecodeError as error:
            # Windows-1252 reads almost any bytes, and would garble a file that is partly UTF-8.
            if encoding == "utf-8" and not data.decode(errors="ignore").isascii():
                line = data.count(b"\n", 0, error.start) + 1
                raise refuse(
                    f"line {line}", "is not UTF-8, though other text is; save it as UTF-8", path
                ) from None
    raise refuse("", "is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8", path)


def _syntax_mend(line: str) -> str:
    if re.search("[“”‘’]", line):
        return 'Use straight quotes (")'
    if re.search("[\xa0\u200b\u202f]", line):
        return "The line has a no-break or zero-width space: type it again"
    return 'Text and quantities need quotes, as in thickness = "10 mm", and a key stands once in its table'


def parse_toml(text: str, file: object = "") -> dict[str, Any]:
    if len(text) > MAX_TOML_BYTES:
        raise refuse("", size_limit(MAX_TOML_BYTES), file)
    text = tidy(text)
    try:
        return tomli.loads(text)
    except RecursionError:
        raise refuse("", "is nested too deeply; flatten its lists and keys", file) from None
    except ValueError as error:
        at = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(at[1]) - 1 if at else -1].strip()
        message = f"is not valid TOML: {error}, in {line[:70]!r}. {_syntax_mend(line)}"
        raise refuse("", message, file) from None


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary path that takes the place of `path` once the block has ended well."""
    draft = path.parent / f".{os.urandom(6).hex()}.part"
    try:
        yield draft
        draft.replace(path)
    except OSError as error:
        mend = "check that the folder exists and that no program has the file open"
        raise refuse("", f"cannot be written ({error.strerror}); {mend}", path) from None
    finally:
        if draft.exists():
            draft.unlink()


def write_file(path: Path, content: str | bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content.encode(errors="replace") if isinstance(content, str) else content)
