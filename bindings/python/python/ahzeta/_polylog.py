"""Released pickles look for the polylogarithm and its kin in this module."""

from ._catalogue import digamma, fermi_dirac, harmonic, lerchphi, log_hurwitz, polygamma, polylog

__all__ = ["digamma", "fermi_dirac", "harmonic", "lerchphi", "log_hurwitz", "polygamma", "polylog"]
