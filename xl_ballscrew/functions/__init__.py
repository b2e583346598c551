"""The BS_* functions. Each is declared once, and becomes a Python function, a UDF and a LAMBDA."""

from . import screw, whole_axis
from .declare import CellFunction, declared_in

FUNCTIONS: dict[str, CellFunction] = declared_in(screw) | declared_in(whole_axis)
