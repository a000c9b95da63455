"""Runs the paclet's tests and example under Mathics3: run_mathics.py PACLET SERVER EXAMPLE."""

import sys
from pathlib import Path

from mathics_link import Link

paclet, server, example = map(Path, sys.argv[1:])
link = Link(paclet, server)
link.run(f'Get["{link.paclet}/Tests/AHZeta.wlt"]')
link.run("Link`checkSignatures[]")
link.run(f'Get["{example.resolve()}"]')
passed, failed = (link.run(f"Link`${name}").value for name in ("passed", "failed"))
print(f"{passed} passed, {failed} failed")
sys.exit(link.close() or failed > 0 or passed == 0)
