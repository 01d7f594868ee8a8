"""One step as a checker reads it: in symbols, with the numbers put in, and with its result."""

from __future__ import annotations

import ast
import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from clausecore import Step
from clausecore.formulas.evaluate import recompute
from clausecore.formulas.parse import parse
from clausecore.formulas.printing import Notation, Printer
from clausecore_reports import wording

_FIGURES = 5
_OPPOSITE = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
}


class Working(NamedTuple):
    #: The expressions that equal the step's symbol, in turn: symbols, numbers, the terms of a minimum.
    sides: list[str]
    #: The conditions that chose this branch of the formula, in symbols and in numbers.
    since: list[tuple[str, str]]
    #: For a list, the place in it that the numbers are given for.
    at: int | None


@lru_cache(maxsize=4096)
def _text(node: ast.expr) -> str:
    return ast.unparse(node)


@lru_cache(maxsize=4096)
def _in_symbols(notation: Notation, tree: ast.expr) -> str:
    return Printer(notation)(tree)


def _value(node: ast.expr, values: Mapping[str, Any]) -> Any:
    return recompute(_text(node), dict(values))


@lru_cache(maxsize=4096)
def _calls(tree: ast.expr) -> tuple[list[ast.Call], list[ast.Call]]:
    """The minima and maxima of several terms in a tree, and the calls in it that run over a list."""
    calls = [n for n in ast.walk(tree) if isinstance(n, ast.Call) and _text(n.func) in ("min", "max", "sum")]
    return [call for call in calls if call.args[1:]], [call for call in calls if not call.args[1:]]


def _as_met(test: ast.expr, values: Mapping[str, Any]) -> ast.expr:
    """A condition in the form that is true."""
    if _value(test, values):
        return test
    if isinstance(test, ast.BoolOp) and isinstance(test.op, ast.And):
        return _as_met(next(part for part in test.values if not _value(part, values)), values)
    if isinstance(test, ast.Compare) and len(test.ops) == 1:
        return ast.Compare(test.left, [_OPPOSITE[type(test.ops[0])]()], test.comparators)
    return ast.UnaryOp(ast.Not(), test)


def _branch(formula: str, values: Mapping[str, Any]) -> tuple[ast.expr, list[ast.expr]]:
    """The formula with each choice made, and the conditions that made them."""
    met: list[ast.expr] = []
    if " if " not in formula:
        return parse(formula).tree, met

    class Chooser(ast.NodeTransformer):
        def visit_IfExp(self, node: ast.IfExp) -> Any:
            answer = _value(node.test, values)
            if answer not in (0, 1):
                return node
            met.append(_as_met(node.test, values))
            return self.visit(node.body if answer else node.orelse)

    return parse(ast.unparse(Chooser().visit(ast.parse(formula, mode="eval").body))).tree, met


def _figures(formula: str, values: Mapping[str, Any], result: float) -> int:
    """Figures enough for the printed numbers to give the printed result on a calculator."""
    for figures in range(_FIGURES, 15):
        rounded = {
            name: float(wording.digits(value, figures))
            if isinstance(value, float) and value == value
            else value
            for name, value in values.items()
        }
        again = recompute(formula, rounded)
        if result != result or (
            math.isclose(again, result, rel_tol=1e-4, abs_tol=1e-9) and (again > 1) == (result > 1)
        ):
            break
    return figures


def working(
    step: Step,
    inputs: Mapping[str, Step],
    notation: Notation,
    link: Callable[[str, Step], str] = lambda text, _: text,
    critical: tuple[int, int] | None = None,
) -> Working:
    """`critical` is the length of the fasteners' lists and the place of the worst in them."""
    values, result, at = {name: each.value for name, each in inputs.items()}, step.value, None
    listed = isinstance(result, tuple)
    if listed and critical and len(result) == critical[0] and not _calls(parse(step.formula).tree)[1]:
        at = critical[1]
        values = {name: value[at] if isinstance(value, tuple) else value for name, value in values.items()}
        result, listed = result[at], False
    tree, met = _branch(step.formula, values)
    figures = _FIGURES if listed else _figures(step.formula, values, result)

    def number(value: float) -> str:
        text = notation.number(wording.digits(abs(value), figures))
        return notation.brackets(notation.negative(text)) if value <= -1e-9 else text

    def leaf(name: str) -> str:
        return link(
            notation.symbol(name) if isinstance(values[name], tuple) else number(values[name]), inputs[name]
        )

    terms = {call: [_value(each, values) for each in call.args] for call in _calls(tree)[0]}
    terms = {call: found for call, found in terms.items() if all(type(v) is float and v == v for v in found)}
    marked = [
        call.args[found.index({"min": min, "max": max}[_text(call.func)](found))]
        for call, found in terms.items()
    ]
    totals: dict[ast.expr, str] = {
        call: number(_value(call, values)) for call in _calls(tree)[1] if call is not tree
    }
    in_numbers = Printer(notation, leaf, marked, worked=totals)
    used = parse(_text(tree)).names
    sides = [_in_symbols(notation, tree)] if used else []
    if (totals or any(not isinstance(values[name], tuple) for name in used)) and not isinstance(
        tree, ast.Name
    ):
        sides.append(in_numbers(tree))
    elif used:
        sides = [Printer(notation, lambda name: link(notation.symbol(name), inputs[name]), times="·")(tree)]
    if (
        isinstance(tree, ast.Call)
        and tree in terms
        and not all(isinstance(a, ast.Name | ast.Constant) for a in tree.args)
    ):
        each = [
            notation.governing(number(v)) if a in marked else number(v)
            for a, v in zip(tree.args, terms[tree], strict=True)
        ]
        sides.append(notation.call(_text(tree.func), each))
    return Working(sides, [(Printer(notation)(test), in_numbers(test)) for test in met], at)


def results(step: Step, at: int | None = None) -> list[tuple[str, str]]:
    """The value in the units that the numbers multiply out to, then in the usual ones if they differ."""
    value = step.value if at is None else step.value[at]
    factor, unit = wording.shown_unit(step.unit, step.display)
    usual = (wording.digits(value / factor, _FIGURES - (factor != 1)), unit)
    own = (wording.digits(value, _FIGURES), wording.unit_text(step.unit))
    return [own, usual] if factor != 1 and value and step.formula else [usual]


def as_text(step: Step, inputs: Mapping[str, Step]) -> str:
    """A whole step on one line of plain text."""
    if not step.formula:
        return f"{step.symbol} = {wording.quantity(step, _FIGURES)}"
    sides, since, _ = working(step, inputs, Notation())
    listed = isinstance(step.value, tuple)
    ends = [wording.quantity(step)] if listed else [" ".join(pair).strip() for pair in results(step)]
    return " = ".join([step.symbol, *sides, *ends]) + "".join(f", since {a}: {b}" for a, b in since)
