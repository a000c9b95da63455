"""What programs written against each release rely on: its names, keywords and pickles."""

import inspect
import pickle
from pathlib import Path

import ahzeta
import pytest

RELEASES = Path(__file__).parents[3] / "tests" / "release"
S = 0.5 + 100j


def lines(name):
    return [line for path in RELEASES.glob(f"*/{name}") for line in path.read_text().splitlines()]


@pytest.mark.parametrize("line", lines("python-names.txt"))
def test_a_released_name_takes_its_arguments_by_position_and_by_keyword(line):
    """A line is a name, its positional parameters, a star, and its other keywords."""
    name, *parameters = line.split()
    owner, _, member = name.rpartition(".")
    examples = {
        "Character": ahzeta.Character(5, 2),
        "CoefficientSet": ahzeta.CoefficientSet(6),
        "ComplexDecimal": ahzeta.zeta(S, digits=3),
        "Function": ahzeta.Function("eta"),
        "ZetaError": ahzeta.ZetaError("a sentence"),
        "ufuncs": ahzeta.ufuncs,
    }
    found = getattr(examples[owner] if owner else ahzeta, member)
    if parameters:
        positional = parameters[: parameters.index("*")]
        signature = inspect.signature(found)
        assert list(signature.parameters)[: len(positional)] == positional
        signature.bind(**dict.fromkeys(set(parameters) - {"*"}))


def test_released_pickles_open():
    chi, six, *functions = pickle.loads((RELEASES / "0.2.0" / "objects.pickle").read_bytes())
    assert (chi.modulus, chi.label, chi.order, chi(2), chi.is_odd) == (5, 2, 4, 1j, True)
    assert six == ahzeta.CoefficientSet(6)
    fresh = [
        ahzeta.Function("eta"),
        ahzeta.Function.hurwitz("1/3").derivative(),
        ahzeta.Function.dirichlet(chi),
        ahzeta.Function.periodic([1, 2j]),
    ]
    assert [f(S) for f in functions] == [f(S) for f in fresh]
    assert type(functions[0](2.0)) is float and type(functions[2](2.0)) is complex


def test_the_pickles_of_0_3_0_open():
    chi, digits, failure, *functions = pickle.loads(
        (RELEASES / "0.3.0" / "objects.pickle").read_bytes()
    )
    assert chi == ahzeta.Character.kronecker(-163) and chi.root_number == 1
    assert digits == ahzeta.zeta(0.5 + 1j, digits=20) and type(digits) is ahzeta.ComplexDecimal
    assert (str(failure), failure.kind) == ("a sentence", "limit")
    fresh = [
        ahzeta.Function.dirichlet(chi),
        ahzeta.Function.polylog("1/3").derivative(),
        ahzeta.Function.lerchphi(2j, "1/3"),
        ahzeta.Function.fermi_dirac(2.5),
        ahzeta.Function.harmonic(10),
        ahzeta.Function.log_hurwitz(3),
    ]
    assert [f(2.5) for f in functions] == [f(2.5) for f in fresh]
    assert [type(f(2.5)) for f in functions] == [float, float, complex, float, float, float]


@pytest.mark.parametrize("place", ["_functions.eta", "_line.hardy_z", "_polylog.lerchphi"])
def test_a_pickled_function_is_found_where_it_was(place):
    module, name = place.split(".")
    assert pickle.loads(f"cahzeta.{module}\n{name}\n.".encode()) is getattr(ahzeta, name)
