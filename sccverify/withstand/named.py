"""The functions that a pack may call by name: what needs a root, a search or a table."""

import importlib
import pkgutil
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

_EQUATIONS: dict[Callable[..., Any], str] = {}


def defined_by(equation: str) -> Callable[[Function], Function]:
    """`equation` uses the function's parameter names and no words, so that it serves in every language."""

    def register(function: Function) -> Function:
        _EQUATIONS[function] = equation
        return function

    return register


@cache
def named_functions() -> dict[Callable[..., Any], str]:
    """Those of every module in this package, each with its equation."""
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        importlib.import_module(f"{__package__}.{module.name}")
    return _EQUATIONS
