"""The time of single calls over whole domains: the median, the 99th percentile and the slowest."""

import cmath
import ctypes
import math
import os
import random
from collections.abc import Callable
from ctypes import byref, c_double, c_int64, c_size_t, c_uint64, c_void_p
from functools import partial

import ahzeta
import numpy as np
from catalogue import DOMAINS, FLINT, draw
from flint import acb, acb_series, ctx, dirichlet_char
from libraries import Complex, call, options, ours, pointer, timers
from report import Array, fastest, heading, row, seconds, show, times

COUNT, PEER_COUNT = 1000, 60
Arguments = list[complex]
rng = random.Random(35)
between = rng.uniform

PEERS = FLINT | {
    "slope": lambda s: acb_series([s, 1], prec=2).zeta(),
    "modulo 5": dirichlet_char(5, 2).l,
}
SHAPES = {"lerch": "cccb", "fermi_dirac": "rrb", "polygamma": "wcb"}


def box(width: float, height: float) -> complex:
    return complex(between(-width, width), between(-height, height))


def ring(inner: float, outer: float) -> complex:
    """A third each are positive, negative and not real."""
    size = math.exp(between(math.log(inner), math.log(outer)))
    return rng.choice([size, -size, cmath.rect(size, between(-math.pi, math.pi))])


# The domains that users meet most, with the calls that give a bound.
WIDER: dict[str, tuple[str, Callable[[], Arguments]]] = {
    "ζ', \\|σ\\| ≤ 5, \\|t\\| ≤ 100": ("slope", lambda: [box(5, 100)]),
    "H(n, s), n < 1000, parts within 5": ("harmonic", lambda: [between(0, 1e3), box(5, 5)]),
    "Hurwitz, \\|σ\\| ≤ 10, \\|t\\| ≤ 50, a < 10": (
        "hurwitz",
        lambda: [box(10, 50), between(0, 10)],
    ),
    "Hurwitz, real, \\|s\\| ≤ 20, a < 100": ("hurwitz", lambda: [box(20, 0), between(0, 100)]),
    "Hurwitz, parts within 5": ("hurwitz", lambda: [box(5, 5), box(5, 5)]),
    "L modulo 5, \\|σ\\| ≤ 3, \\|t\\| ≤ 100": ("modulo 5", lambda: [box(3, 100)]),
    "Li, whole orders within 12": ("polylog", lambda: [rng.randint(-12, 12), ring(1e-3, 1e6)]),
    "Li, real orders within 10": ("polylog", lambda: [box(10, 0), ring(1e-3, 1e6)]),
    "Li, complex orders within 10": ("polylog", lambda: [box(10, 10), ring(1e-3, 1e6)]),
    "F_j, 2j whole": ("fermi_dirac", lambda: [rng.randint(-5, 8) / 2, energy()]),
    "F_j, real j": ("fermi_dirac", lambda: [between(-2.5, 4), energy()]),
    "Φ, real s": ("lerch", lambda: [ring(0.01, 100), between(-5, 10), between(0, 10)]),
    "ψ^(n), n ≤ 5, parts within 20": ("polygamma", lambda: [rng.randint(0, 5), box(20, 20)]),
}


def energy() -> float:
    """From -50 to 10^4, and half of them below 50."""
    return rng.choice([between(-50, 50), 50 * 200 ** rng.random()])


def made_by(library: ctypes.CDLL, name: str, *arguments: object) -> c_void_p:
    handle = c_void_p()
    if getattr(library, name)(*arguments, byref(handle)) != 0:
        raise RuntimeError(f"{name} has failed")
    return handle


def single_calls(
    shape: str, function: object, handles: list[c_void_p], x: list[Arguments]
) -> Array:
    arguments = np.array([[*point, 0, 0][:3] for point in x], dtype=complex)
    found, timers.time_each.restype = np.zeros(len(x)), ctypes.c_bool
    arrays = pointer(arguments), c_size_t(len(x)), pointer(found)
    if not timers.time_each(shape.encode(), function, *handles, *arrays):
        raise RuntimeError(f"timers.cpp has no call of the shape {shape}")
    return found


def with_bounds(library: ctypes.CDLL, name: str, x: list[Arguments]) -> Array:
    if name == "slope":
        zeta = made_by(library, "ahz_function_named", b"zeta")
        handle = made_by(library, "ahz_function_derivative", zeta, 1)
    elif name == "modulo 5":
        handle = made_by(library, "ahz_function_dirichlet", c_uint64(5), c_uint64(2))
    else:
        function = getattr(library, f"ahz_{name}")
        return single_calls(SHAPES.get(name, "ccb"), function, [c_void_p()] * 2, x)
    return single_calls("hcb", library.ahz_eval, [handle, c_void_p()], x)


def cells(name: str, x: list[Arguments], found: Array) -> list[str]:
    """FLINT works at 53 bits, and so often has fewer right digits than we do."""
    ctx.prec, median = 53, float(np.median(found))
    calls = (partial(PEERS[name], *map(acb, point)) for point in x[:PEER_COUNT] if name in PEERS)
    peer = [min(seconds(work), seconds(work)) for work in calls]
    ratio = times(np.median(peer) / np.median(found[:PEER_COUNT])) if peer else ""
    slowest = ", ".join(f"{z if z.imag else z.real:.4g}" for z in x[int(np.argmax(found))])
    return [show(median), show(np.quantile(found, 0.99)), ratio, show(found.max()), slowest]


def new_value(discriminant: int, t: float) -> None:
    handle = made_by(ours, "ahz_function_kronecker", c_int64(discriminant))
    call("ahz_eval", handle, Complex(0.5, t), options(), byref((c_double * 3)()))
    ours.ahz_function_free(handle)


def conductors() -> None:
    """Ten times the modulus or the height should take √10 times as long."""
    decades = range(1, 7)
    heading("L(½ + it) with a new handle", "D", *(f"t = 1e{k}" for k in decades), "steepest step")
    last: dict[int, float] = {}
    for size in range(2, 13):
        discriminant = int(ahzeta.fundamental_discriminants(10**size - 50, 10**size)[-1])
        works = {k: partial(new_value, discriminant, 10.0**k) for k in decades if size + k <= 16}
        spans = {k: seconds(work) for k, work in works.items()}
        spans |= {k: fastest(works[k], budget=0.02)[0] for k in spans if spans[k] < 0.1}
        steps = [
            spans[k] / before for k in spans for before in (spans.get(k - 1), last.get(k)) if before
        ]
        cells = (show(spans[k]) if k in spans else "" for k in decades)
        row(f"1e{size}", *cells, times(max(steps) / math.sqrt(10)))
        last = spans


def speed_map() -> None:
    columns = "median", "99th percentile", "× FLINT", "slowest", "at"
    other = ctypes.CDLL(path) if (path := os.environ.get("AGAINST")) else None
    gains = ["gain in the median", "in the 99th percentile"] if other else []
    heading("Calls with a bound", "domain", *columns, *gains)
    for title, (name, sample) in WIDER.items():
        x = [sample() for _ in range(COUNT)]
        found = with_bounds(ours, name, x)
        if other:
            earlier = with_bounds(other, name, x)
            gains = [times(np.quantile(earlier, q) / np.quantile(found, q)) for q in (0.5, 0.99)]
        row(title, *cells(name, x, found), *gains)

    heading("Every row of the catalogue, by its `ahz_math_` call", "function", *columns)
    for name, domain in DOMAINS.items():
        x = [[draw(rng, *argument) for argument in domain] for _ in range(COUNT)]
        shape = "".join(kind[0] for kind, *_ in domain)
        function = getattr(ours, f"ahz_math_{'c' * ('c' in shape)}{name}")
        row(name, *cells(name, x, single_calls(shape, function, [c_void_p()] * 2, x)))
    conductors()
