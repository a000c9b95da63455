"""The cases of cases.txt, for the programs in Python."""

from pathlib import Path
from typing import NamedTuple


class Case(NamedTuple):
    name: str
    wolfram_name: str
    variable: str
    place: int
    has_handle: bool
    arguments: list

    def having(self, x):
        """The arguments, with x for the variable."""
        return [x if k == self.place else given for k, given in enumerate(self.arguments)]

    @property
    def x(self):
        return self.arguments[self.place]

    @property
    def points(self):
        return [self.x + k for k in range(3)]

    def show(self, form, parts):
        print(self.name, self.variable, form, *parts)


def number(kind, re, im):
    return int(re) if kind == "whole" else complex(float(re), float(im)) if float(im) else float(re)


def case(name, _julia_name, wolfram_name, variable, place, has_handle, _count, *words):
    arguments = list(map(number, words[::3], words[1::3], words[2::3]))
    return Case(name, wolfram_name, variable, int(place), has_handle == "1", arguments)


LINES = Path(__file__).with_name("cases.txt").read_text().splitlines()
CASES = [case(*line.split()) for line in LINES[1:]]
