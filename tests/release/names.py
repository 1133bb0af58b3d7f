"""The names that no schema lists, read from the source: the warnings' codes, and variables."""

import ast
import re
from itertools import pairwise
from pathlib import Path

ROOT = Path(__file__).parents[2]
PACKAGES = "models", "precompute", "workers", "service"


def modules():
    for package in PACKAGES:
        for file in (ROOT / package).rglob("*.py"):
            source = file.read_text("utf-8")
            if "Notice" in source or "ZANZON_" in source:
                yield list(ast.walk(ast.parse(source)))


def variables(nodes):
    """Those that are neither a setting's nor a flag's."""
    return _matching(r"ZANZON_[A-Z_]+", _first_arguments("os.environ.get", nodes))


def codes(nodes):
    """Where a module hands `Notice.of` a variable, a code is a word just before its message."""
    given = _first_arguments("Notice.of", nodes)
    if not all(isinstance(each, ast.Constant) for each in given):
        pairs = (pair for node in nodes for pair in _neighbours(node))
        given += [word for word, after in pairs if not isinstance(after, ast.Constant)]
    return _matching(r"[a-z][a-z0-9_]+", given)


def _first_arguments(function, nodes):
    calls = (each for each in nodes if isinstance(each, ast.Call))
    return [each.args[0] for each in calls if ast.unparse(each.func) == function]


def _neighbours(node):
    match node:
        case ast.Call(args=parts) | ast.Tuple(elts=parts):
            return pairwise(parts)
        case ast.Dict():
            return zip(node.keys, node.values, strict=True)
    return ()


def _matching(pattern, nodes):
    values = (each.value for each in nodes if isinstance(each, ast.Constant))
    return {each for each in values if isinstance(each, str) and re.fullmatch(pattern, each)}
