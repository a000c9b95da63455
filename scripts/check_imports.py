"""Fails if the `use` lines under src/ form a circle, among files or among folders."""

import re
import sys
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]

SOURCE = Path(__file__).parent.parent / "src"
USE = re.compile(r"^(pub(?:\(\w+\))? )?use ([^;]+);", re.MULTILINE)


def flatten(tree: str) -> list[Module]:
    """The paths in a `use` tree such as `a::{b, c::{self, d}}`."""
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        members = [group[1] + member.strip() for member in group[2].split(",") if member.strip()]
        tree = tree[: group.start()] + ",".join(members) + tree[group.end() :]
    paths = (path.split(" as ")[0].strip().removesuffix("::self") for path in tree.split(","))
    return [tuple(path.split("::")) for path in paths]


def absolute(path: Module, module: Module) -> Module:
    if path[0] == "crate":
        return path[1:]
    return module[:-1] + path[1:] if path[0] == "super" else module + path


def main() -> None:
    texts: dict[Module, str] = {}
    for file in SOURCE.rglob("*.rs"):
        parts = file.relative_to(SOURCE).with_suffix("").parts
        texts[parts[:-1] if file.stem in ("mod", "lib") else parts] = file.read_text()

    imports: list[tuple[Module, Module]] = []
    exports: dict[Module, Module] = {}
    for module, text in texts.items():
        for is_public, tree in USE.findall(text):
            for path in (absolute(path, module) for path in flatten(tree)):
                if is_public:
                    exports[module + path[-1:]] = path
                else:
                    imports.append((module, path))

    def home(path: Module) -> Module:
        while path not in texts and exports.get(path, path) != path:
            path = exports[path]
        while path not in texts:
            path = path[:-1]
        return path

    for depth in (None, 1):
        graph: dict[Module, set[Module]] = defaultdict(set)
        for module, path in imports:
            if (target := home(path)[:depth]) not in ((), module[:depth]):
                graph[module[:depth]].add(target)
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as circle:
            sys.exit("circular imports: " + " <- ".join("/".join(m) for m in circle.args[1]))


if __name__ == "__main__":
    main()
