import pytest


def near(expected, rel=1e-9, abs=1e-11):
    """`expected`, with each float in it, however deep, made approximate."""
    if isinstance(expected, dict):
        return {key: near(value, rel, abs) for key, value in expected.items()}
    if isinstance(expected, list | tuple):
        return type(expected)(near(value, rel, abs) for value in expected)
    return pytest.approx(expected, rel=rel, abs=abs) if type(expected) in (int, float) else expected
