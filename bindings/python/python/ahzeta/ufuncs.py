"""The bare NumPy ufuncs behind the package's functions, with the default options.

They have `outer`, `at` and the other methods of a ufunc. They cast their arguments to doubles as
NumPy does, where the functions of the same names never round one.
"""

from typing import Any

from . import _catalogue
from ._dispatch import kernel_of

__all__ = ["zeta", *_catalogue.__all__]

zeta: Any
globals().update({name: kernel_of(name).ufunc(name) for name in __all__})


def __getattr__(name: str) -> Any:
    """It tells type checkers that the names are made at run time."""
    raise AttributeError(f"ahzeta has no ufunc {name!r}")
