"""Mathics3 has no LibraryLink, so link.wl and this module supply it, forwarding to the library."""

import json
import subprocess
import traceback
from pathlib import Path

import sympy
from mathics.core.atoms import Complex, Integer, MachineReal, String
from mathics.core.builtin import Builtin
from mathics.core.convert.sympy import from_sympy
from mathics.core.expression import Expression
from mathics.core.list import ListExpression
from mathics.core.load_builtin import import_and_load_builtins
from mathics.core.symbols import Symbol
from mathics.session import MathicsSession


def type_name(kind):
    if kind.has_form("List", None):
        return type_name(kind.elements[0]) + "Tensor"
    return kind.value if isinstance(kind, String) else kind.short_name


def parts(number):
    return (
        [float(number.real.value), float(number.imag.value)]
        if isinstance(number, Complex)
        else [*real(number), 0.0]
    )


def real(number):
    assert isinstance(number, MachineReal), f"{number} is no machine real"
    return [float(number.value)]


def encode(kind, value):
    """Fails unless the value has the declared type."""
    name = type_name(kind)
    if name.endswith("Tensor"):
        convert = parts if name == "ComplexTensor" else real
        return [name, [part for element in value.elements for part in convert(element)]]
    if name == "Complex":
        return [name, parts(value)]
    expected = {"Integer": Integer, "Real": MachineReal, "UTF8String": String}[name]
    assert isinstance(value, expected), f"{value} is no {name}"
    return [name, float(value.value) if name == "Real" else value.value]


def decode(name, answer):
    if "code" in answer:
        return Expression(
            Symbol("System`LibraryFunctionError"),
            String("LIBRARY_FUNCTION_ERROR"),
            Integer(answer["code"]),
        )
    if not name.endswith("Tensor"):
        return {"Integer": Integer, "UTF8String": String}[name](answer["value"])
    numbers = [MachineReal(x) for x in answer["value"]]
    if name == "ComplexTensor":
        numbers = [Complex(re, im) for re, im in zip(numbers[::2], numbers[1::2], strict=True)]
    rows, width = answer["dimensions"]
    return ListExpression(*(ListExpression(*numbers[k * width :][:width]) for k in range(rows)))


class Forward(Builtin):
    """Calls the library, makes a managed expression, or gives a real's exact value or the stack."""

    context = "Link`"
    summary_text = "call the library"

    def eval_call(self, name, kinds, result, arguments, evaluation):
        "Link`Forward[name_String, kinds_List, result_, arguments_List]"
        pairs = zip(kinds.elements, arguments.elements, strict=True)
        request = {"call": name.value, "arguments": [encode(*pair) for pair in pairs]}
        return decode(type_name(result), self.ask({**request, "result": type_name(result)}))

    def eval_exact(self, x, evaluation):
        "Link`Forward[x_Real]"
        return from_sympy(sympy.Rational(x.to_sympy()))

    def eval_stack(self, evaluation):
        "Link`Forward[]"
        frames = reversed([frame for frame, _ in traceback.walk_stack(None)])
        pending = (
            frame.f_locals.get("self") for frame in frames if frame.f_code.co_name == "evaluate"
        )
        calls = [x for x in pending if isinstance(x, Expression) and x.has_form("N", None)]
        return ListExpression(*(Expression(Symbol("System`HoldForm"), call) for call in calls))

    def eval_create(self, manager, evaluation):
        "Link`Forward[manager_String]"
        return Integer(self.ask({"create": manager.value})["value"])


class Link:
    """A Mathics3 session that can load the paclet."""

    def __init__(self, paclet, server):
        self.paclet = paclet.resolve()
        library = next(self.paclet.glob("LibraryResources/*/*.so"))
        self.server = subprocess.Popen(
            [server.resolve(), library], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        import_and_load_builtins()
        self.session = MathicsSession(character_encoding="ASCII")
        forward = Forward(expression=False)
        forward.ask = self.ask
        forward.contribute(self.session.definitions, is_pymodule=True)
        # Mathics3 counts the iterations of a whole file together, as a Wolfram kernel does not.
        self.run("$IterationLimit = 100000")
        self.run(f'Link`$paclet = "{self.paclet}"; Link`$systemID = "{library.parent.name}"')
        self.run(f'Get["{Path(__file__).resolve().with_name("link.wl")}"]')

    def ask(self, request):
        print(json.dumps(request), file=self.server.stdin, flush=True)
        return json.loads(self.server.stdout.readline())

    def run(self, code):
        """The value, after showing what was printed. A message is a failure."""
        value = self.session.evaluate(code)
        for output in self.session.evaluation.out:
            print(output.text)
        assert not any(output.is_message for output in self.session.evaluation.out), code
        return value

    def close(self):
        """The server's exit status."""
        self.server.stdin.close()
        return self.server.wait()
