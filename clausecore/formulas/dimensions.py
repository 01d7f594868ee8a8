"""The dimension of a formula, by Pint's algebra."""

from __future__ import annotations

import ast
from collections.abc import Mapping, Sequence

from pint.util import UnitsContainer

from clausecore import units
from clausecore.formulas.parse import Formula, FormulaError, literal

_NONE = UnitsContainer()
#: None is a literal zero, which has every dimension.
_Found = UnitsContainer | None


def _words(found: UnitsContainer) -> str:
    return units.describe(units.base_unit(found))


class _Checker:
    def __init__(self, of: Mapping[str, str], condition: bool) -> None:
        self.of = of
        self.condition = condition

    def is_text(self, node: ast.expr) -> bool:
        if isinstance(node, ast.Name):
            return self.of.get(node.id) == units.TEXT
        return isinstance(node, ast.Constant) and isinstance(node.value, str)

    def truth(self, node: ast.expr) -> None:
        if not (self.condition and self.is_text(node)):
            self.visit(node)

    def alike(self, nodes: Sequence[ast.expr], whole: ast.expr) -> _Found:
        found = [each for node in nodes if (each := self.visit(node)) is not None]
        for other in found[1:]:
            if other != found[0]:
                raise FormulaError(
                    f"'{ast.unparse(whole)}' mixes {_words(found[0])} with {_words(other)}; "
                    "terms must have one dimension, and a constant with a unit must be a named value"
                )
        return found[0] if found else None

    def call(self, name: str, node: ast.Call) -> _Found:
        if name == "known":
            if not self.condition:
                raise FormulaError("known() belongs in a `when`; give the step two versions")
            return _NONE
        found = self.alike(node.args, node)
        if name == "sqrt":
            return found and found**0.5
        if name in ("min", "max", "sum", "abs", "hypot"):
            return found
        if found:
            raise FormulaError(f"{name}() takes a plain number, not {_words(found)}")
        return _NONE

    def visit(self, node: ast.expr) -> _Found:
        if self.is_text(node):
            raise FormulaError(
                f"{ast.unparse(node)} is a name or flag; test it in a `when`, or key a table by it"
            )
        match node:
            case ast.Constant():
                return _NONE if node.value else None
            case ast.Name():
                return units.dimension(self.of.get(node.id, units.NUMBER))
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                return self.alike([node.left, node.right], node)
            case ast.BinOp():
                left, right = self.visit(node.left) or _NONE, self.visit(node.right) or _NONE
                if isinstance(node.op, ast.Pow):
                    return left ** (literal(node.right) or 0) if literal(node.right) else _NONE
                product: UnitsContainer = left * right if isinstance(node.op, ast.Mult) else left / right
                return product
            case ast.UnaryOp(op=ast.Not()):
                self.truth(node.operand)
            case ast.UnaryOp():
                return self.visit(node.operand)
            case ast.BoolOp():
                for value in node.values:
                    self.truth(value)
            case ast.Compare():
                sides = [node.left, *node.comparators]
                equality = all(isinstance(op, ast.Eq | ast.NotEq) for op in node.ops)
                if not (self.condition and equality and all(map(self.is_text, sides))):
                    self.alike(sides, node)
            case ast.IfExp():
                self.truth(node.test)
                return self.alike([node.body, node.orelse], node)
            case ast.Call(func=ast.Name(id=name)):
                return self.call(name, node)
        return _NONE


def unit_of(formula: Formula, of: Mapping[str, str]) -> str | None:
    """The base unit of a formula's value, given those of its symbols. None fits any unit."""
    found = _Checker(of, condition=False).visit(formula.tree)
    return None if found is None else units.base_unit(found)


def check_condition(formula: Formula, of: Mapping[str, str]) -> None:
    _Checker(of, condition=True).truth(formula.tree)
