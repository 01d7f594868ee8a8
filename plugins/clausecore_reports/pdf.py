"""The report as an A4 PDF, set by Typst."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from clausecore.errors import refuse
from clausecore.files import read_text
from clausecore.formulas.printing import Notation
from clausecore_reports import wording
from clausecore_reports.compose import compose, title_block, title_of
from clausecore_reports.writer import Line, side_by_side, split_symbol

_SIGNS = {"·": "dot", "×": "times", "−": "-", "≤": "<=", "≥": ">=", "≠": "!="}
_RUNNING = 48


def _string(words: str) -> str:
    """A Typst string. Users' text enters the document in no other form."""
    return '"' + wording.inert(words).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _array(items: Sequence[str]) -> str:
    return f"({''.join(f'{item},' for item in items)})"


def _cells(cells: Sequence[str]) -> str:
    return "".join(f"[{cell}]," for cell in cells)


class TypstMath(Notation):
    stacked = True

    def symbol(self, name: str) -> str:
        letter, subscript = split_symbol(name)
        letter = letter if len(letter) == 1 else f"italic({_string(letter)})"
        return f"attach({letter}, br: upright({_string(subscript)}))" if subscript else letter

    def number(self, digits: str, alone: bool = False) -> str:
        mantissa, _, power = digits.partition("e")
        if power.lstrip("+-").isdigit():
            product = f"{mantissa} times 10^({power})"
            return product if alone else self.brackets(product)
        return digits if digits[-1].isdigit() else _string(digits)

    def word(self, text: str) -> str:
        return _string(text)

    def infix(self, left: str, sign: str, right: str) -> str:
        return f"{left} {_SIGNS.get(sign) or (_string(f' {sign} ') if sign.isalpha() else sign)} {right}"

    def negative(self, inner: str) -> str:
        return f"-{inner}"

    def fraction(self, over: str, under: str) -> str:
        return f"display(frac({over}, {under}))"

    def power(self, base: str, exponent: str) -> str:
        return f"attach({base}, tr: {exponent})"

    def root(self, inner: str) -> str:
        return f"sqrt({inner})"

    def absolute(self, inner: str) -> str:
        return f"abs({inner})"

    def call(self, name: str, arguments: Sequence[str]) -> str:
        inner = " comma ".join(arguments)
        return f"upright({_string(name)}) #h(0pt); ({inner})"

    def governing(self, inner: str) -> str:
        return f"governs({inner})"


class Typst:
    notation: Notation = TypstMath()

    def text(self, words: str) -> str:
        return f"#{_string(words)};" if words else ""

    def strong(self, inner: str) -> str:
        return f"#strong[{inner}];"

    def small(self, inner: str) -> str:
        return f"#small[{inner}];"

    def code(self, words: str) -> str:
        return f"#raw({_string(words)});"

    def link(self, inner: str, anchor: str) -> str:
        return f"#link(<{anchor}>)[{inner}];"

    def math(self, *sides: str) -> str:
        # A line breaks between the sides before it breaks inside one.
        return " ".join(
            f"#box(tall(${'= ' * bool(n)}{side}$));"
            if len(sides) > 2 or "frac" in side
            else f"${'= ' * bool(n)}{side}$"
            for n, side in enumerate(sides)
        )

    def math_link(self, inner: str, anchor: str) -> str:
        return f"#link(<{anchor}>, ${inner}$);"

    def measure(self, digits: str, unit: str, strong: bool = False) -> str:
        inner = self.notation.number(digits, alone=True) + (f" thin upright({_string(unit)})" if unit else "")
        return f"bold({inner})" if strong else inner

    def status(self, status: str) -> str:
        return f'#status("{status}", "{wording.STATUS[status]}");'

    def bar(self, share: float, failed: bool) -> str:
        return f"#meter({share:.3f}, {str(failed).lower()});"

    def heading(self, level: int, inner: str) -> str:
        return f"#heading(level: {level})[{inner}]"

    def passage(self, title: str, aside: str) -> str:
        return f"#passage[{title}][{aside}]"

    def paragraph(self, inner: str) -> str:
        return f"#block[{inner}]"

    def bullets(self, items: Sequence[str]) -> str:
        return f"#list({_cells(items)})"

    def banner(self, verdict: str, inner: str) -> str:
        return f'#banner("{verdict}", "{wording.STATUS[verdict]}")[{inner}]'

    def table(
        self, head: Sequence[str], rows: Sequence[Sequence[str]], align: str, flagged: Sequence[int] = ()
    ) -> str:
        columns = _array(["1fr" if side == "L" or "L" not in align else "auto" for side in align])
        sides = _array(["right" if side == "r" else "left" for side in align])
        body = "\n".join(map(_cells, rows))
        return (
            f"#listing({columns}, {sides}, {_array([str(at) for at in flagged])}, ({_cells(head)}),\n{body})"
        )

    def lines(self, lines: Sequence[Line], compact: bool = False) -> str:
        rows = [
            [f"{self.small(line.number)}#metadata(none)<{line.anchor}>", *line[2 : 4 if compact else 5]]
            for line in lines
        ]
        if compact:
            rows = side_by_side(rows, [])
        return f"#{'pairs' if compact else 'lines'}(\n" + "\n".join(map(_cells, rows)) + ")"

    def figure(self, svg: str, caption: str) -> str:
        image = f'image(bytes({_string(svg)}), format: "svg", height: 78mm, width: 100%, fit: "contain")'
        return f"#align(center, block(breakable: false)[#{image} #small[{caption}]])"

    def new_page(self) -> str:
        return "#pagebreak(weak: true)"


def _shortened(words: str) -> str:
    return words if len(words) <= _RUNNING else words[: _RUNNING - 1] + "…"


def source(subject: Any) -> str:
    write, title, block = Typst(), title_of(subject), title_block(subject)
    fields = _array([_array([_string(name), _string(_shortened(value))]) for name, value in block.items()])
    names = (
        f"#let title = {_string(title)}\n#let running = {_string(_shortened(title))}\n#let fields = {fields}"
    )
    heading, *body = compose(subject, write)
    in_full = [
        write.paragraph(write.text(f"{name}: {value}"))
        for name, value in block.items()
        if len(value) > _RUNNING
    ]
    return "\n".join(
        [names, read_text(Path(__file__).parent / "templates" / "report.typ"), heading, *in_full, *body]
    )


def document(subject: Any) -> bytes:
    try:
        import typst
    except ImportError:
        mend = 'install clausecore with its `pdf` extra (pip install ".[pdf]" in its folder), or write .html and print that'
        raise refuse("--report", f"a PDF needs Typst; {mend}") from None
    text = source(subject)
    # Typst's own fonts give the same bytes on every machine. Other scripts need the machine's.
    own_fonts = all(character < "\u0530" or "\u1d00" <= character < "\u2300" for character in set(text))
    pdf: Any = typst.compile(text.encode(), format="pdf", ignore_system_fonts=own_fonts, pdf_tags=False)
    return bytes(pdf)
