"""Fail if a function in the given files has too high a cyclomatic complexity, as radon counts it.

python scripts/check_complexity.py FILE...
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from radon.complexity import add_inner_blocks, cc_visit
from radon.visitors import Function

MAX_COMPLEXITY = 15


def problems_in(path: Path) -> Iterator[str]:
    for function in add_inner_blocks(cc_visit(path.read_text(encoding="utf-8"))):
        if isinstance(function, Function) and function.complexity > MAX_COMPLEXITY:
            yield (
                f"{path}:{function.lineno}: {function.fullname} has a complexity of "
                f"{function.complexity}, above {MAX_COMPLEXITY}. Split it into named steps."
            )


if __name__ == "__main__":
    problems = [problem for name in sys.argv[1:] for problem in problems_in(Path(name))]
    sys.exit("\n".join(problems) or None)
