"""The Riemann zeta function and its relatives, with an error bound on every value.

    >>> import ahzeta
    >>> ahzeta.zeta(2)
    1.6449340668482264
    >>> ahzeta.zeta("1/2", digits=20)
    Decimal('-1.4603545088095868129')

Arguments are exact. Floats and arrays give floats and arrays; a Fraction or a string gives the
nearest float; a Decimal, or a float of mpmath, gmpy2 or SymPy, gives its own type. With
`digits` the result is a Decimal or a ComplexDecimal, correctly rounded. `bound=True` gives
`(value, error)`. See `Options` for the other keywords, and NumPy for `out` and `where`.
"""

from . import ufuncs
from ._complex_decimal import ComplexDecimal
from ._dirichlet import (
    Character,
    dirichlet_all,
    dirichlet_count_zeros,
    dirichlet_l,
    dirichlet_verify_zeros,
    dirichlet_z,
    dirichlet_z_grid,
    dirichlet_zero,
    dirichlet_zeros,
    dirichlet_zeros_fine,
)
from ._functions import (
    Function,
    eta,
    log_derivative,
    log_zeta,
    xi,
    zeta,
    zeta_derivatives,
    zeta_grid,
    zeta_minus_one,
    zeta_minus_pole,
)
from ._high import hardy_z_high, zeros_high, zeros_high_join, zeros_high_share, zeta_high
from ._library import Options, ZetaError, __version__, simd_path
from ._line import (
    backlund_s,
    count_zeros,
    gram_point,
    hardy_z,
    hardy_z_derivative,
    hardy_z_derivatives,
    hardy_z_fine,
    hardy_z_grid,
    stieltjes,
    stieltjes_all,
    theta,
    verify_zeros,
    zero,
    zeros,
    zeros_between,
    zeros_fine,
)
from ._polylog import digamma, fermi_dirac, harmonic, lerchphi, log_hurwitz, polygamma, polylog
from ._sets import CoefficientSet

__all__ = [
    "Character",
    "CoefficientSet",
    "ComplexDecimal",
    "Function",
    "Options",
    "ZetaError",
    "__version__",
    "backlund_s",
    "count_zeros",
    "digamma",
    "dirichlet_all",
    "dirichlet_count_zeros",
    "dirichlet_l",
    "dirichlet_verify_zeros",
    "dirichlet_z",
    "dirichlet_z_grid",
    "dirichlet_zero",
    "dirichlet_zeros",
    "dirichlet_zeros_fine",
    "eta",
    "fermi_dirac",
    "gram_point",
    "hardy_z",
    "hardy_z_derivative",
    "hardy_z_derivatives",
    "hardy_z_fine",
    "hardy_z_grid",
    "hardy_z_high",
    "harmonic",
    "lerchphi",
    "log_derivative",
    "log_hurwitz",
    "log_zeta",
    "polygamma",
    "polylog",
    "simd_path",
    "stieltjes",
    "stieltjes_all",
    "theta",
    "ufuncs",
    "verify_zeros",
    "xi",
    "zero",
    "zeros",
    "zeros_between",
    "zeros_fine",
    "zeros_high",
    "zeros_high_join",
    "zeros_high_share",
    "zeta",
    "zeta_derivatives",
    "zeta_grid",
    "zeta_high",
    "zeta_minus_one",
    "zeta_minus_pole",
]
