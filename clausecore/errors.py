"""Bad input, reported with the file, the key and the mend."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable

import attrs


@attrs.frozen
class Fault:
    """One thing wrong with an input. `uses` holds the other keys that the finding rests on."""

    key: str
    message: str
    file: str = ""
    uses: frozenset[str] = frozenset()

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.key, self.message) if part)


class InputError(ValueError):
    """Input that cannot be used. `faults` lists everything that was found wrong with it."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = tuple(dict.fromkeys(faults))

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))

    def within(self, file: object) -> InputError:
        """The same faults, naming `file` where they name none yet."""
        return InputError(*(attrs.evolve(fault, file=fault.file or str(file)) for fault in self.faults))


def refuse(key: str, message: str, file: object = "") -> InputError:
    return InputError(Fault(key, message, str(file)))


_IGNORED_IN_NAMES = re.compile(r"[\s\-_‐‑–]")


def plain(name: str) -> str:
    """A name without its case, spaces and hyphens."""
    return _IGNORED_IN_NAMES.sub("", name).casefold()


def quoted(value: object) -> str:
    """A user's value as a message shows it: escaped, and short."""
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def suggest(name: object, known: Iterable[str]) -> str:
    """The mend for an unknown name: the nearest known one, and the choices when they are few."""
    names = {plain(choice): choice for choice in known}
    close = difflib.get_close_matches(plain(str(name)[:80]), names, n=1, cutoff=0.6)
    nearest = f"did you mean '{names[close[0]]}'?" if close else ""
    if close and len(names) > 8:
        return nearest
    choices = ", ".join(list(names.values())[:30]) + (", ..." if len(names) > 30 else "")
    return f"{nearest} Use one of: {choices}" if nearest else f"use one of: {choices or '(none)'}"
