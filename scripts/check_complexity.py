"""Fail if a function in the given files has too high a cyclomatic complexity, as radon counts it.

python scripts/check_complexity.py FILE...
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from radon.visitors import Class, ComplexityVisitor, Function

MAX_COMPLEXITY = 15


def functions_in(blocks: list[Class | Function]) -> Iterator[Function]:
    for block in blocks:
        if isinstance(block, Class):
            yield from functions_in([*block.methods, *block.inner_classes])
        else:
            yield block
            yield from functions_in(block.closures)


def problems_in(path: Path) -> Iterator[str]:
    module = ComplexityVisitor.from_code(path.read_text(encoding="utf-8"))
    for function in functions_in([*module.functions, *module.classes]):
        if function.complexity > MAX_COMPLEXITY:
            yield (
                f"{path}:{function.lineno}: {function.fullname} has a complexity of "
                f"{function.complexity}, above {MAX_COMPLEXITY}. Split it into named steps."
            )


if __name__ == "__main__":
    problems = [problem for name in sys.argv[1:] for problem in problems_in(Path(name))]
    sys.exit("\n".join(problems) or None)
