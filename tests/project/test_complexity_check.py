from scripts.check_complexity import problems_in


def test_a_function_is_reported_only_above_the_limit_wherever_it_is_nested(tmp_path):
    def either(count):
        return " or ".join("x" * count)

    path = tmp_path / "module.py"
    path.write_text(
        f"def allowed(x): return {either(15)}\n"
        "class Outer:\n"
        "    def method(self):\n"
        f"        def inner(x): return {either(16)}\n"
    )
    (problem,) = problems_in(path)
    assert problem.startswith(f"{path}:4: method.inner has a complexity of 16")
