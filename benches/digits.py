"""Any precision, beside FLINT. The tables give our time over FLINT's."""

from functools import partial

from flint import acb, acb_series, ctx, dirichlet_char
from libraries import made, our_digits
from report import Work, fastest, heading, in_child, least, row, show

ZETA = made("ahz_function_named", b"zeta")


def cell(mine: float, flint: float) -> str:
    return f"{show(mine)}: {mine / flint:.2f}"


def precise() -> None:
    heights = ["1e1", "1e3", "1e5", "1e7"]
    heading("ζ(½ + it): our time, and over FLINT's", "digits", *(f"t = {t}" for t in heights))
    for digits in (30, 100, 1000, 10_000):
        ctx.dps = digits
        cells = [
            cell(*fastest(our_digits(ZETA, "0.5", t, digits), acb(0.5, float(t)).zeta))
            for t in heights[: 4 if digits < 10_000 else 1]
        ]
        row(f"{digits:,}", *cells, *[""] * (4 - len(cells)))

    heading("Relatives at ½ + it", "function", "digits", "t", "our time, and over FLINT's")
    functions = {
        "ζ'": made("ahz_function_derivative", ZETA, 1),
        "Hurwitz, a = 0.3": made("ahz_function_hurwitz", b"0.3", None),
        "L modulo 5": made("ahz_function_dirichlet", 5, 2),
    }
    for index, (name, function) in enumerate(functions.items()):
        for digits, t in [(100, "1e1"), (100, "1e5") if index else (1000, "1e1")]:
            ctx.dps = digits
            s = acb(0.5, float(t))
            peers: list[Work] = [
                acb_series([s, 1], prec=2).zeta,
                partial(s.zeta, acb("0.3")),
                partial(dirichlet_char(5, 2).l, s),
            ]
            spans = fastest(our_digits(function, "0.5", t, digits), peers[index])
            row(name, digits, t, cell(*spans))


def cold() -> None:
    """Runs first, while both libraries' caches are empty."""
    precisions = [100, 1000, 10_000, 100_000]
    heading("Real s, cold: our time, and over FLINT's", "s", *(f"{d:,} digits" for d in precisions))
    # Neither pays for loading its code.
    our_digits(ZETA, "7.5", "0", 5)()
    acb(7.5).zeta()
    for s in ["2", "3", "5", "101", "1000", "-1001", "0.5", "2.5"]:
        cells = []
        # The last column takes minutes where there is no special formula.
        for digits in precisions[: 3 if s in ("101", "0.5", "2.5") else 4]:
            ctx.dps = digits
            works = our_digits(ZETA, s, "0", digits), acb(float(s)).zeta
            cells.append(cell(*least(*(partial(in_child, work) for work in works), budget=0.2)))
        row(s, *cells, *[""] * (4 - len(cells)))
