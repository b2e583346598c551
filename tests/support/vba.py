"""Runs a built add-in's VBA in pyOpenVBA's interpreter, down to xlwings' real CallUDF.

Only what is Windows is replaced: the two DLL calls, FileSystemObject, WScript.Shell and COM's marshalling.
"""

import re
from pathlib import PureWindowsPath

from oletools.olevba import VBA_Parser
from pyopenvba.interpreter import (
    EMPTY,
    MISSING,
    HostBridge,
    Interpreter,
    VBAArray,
    VBAErrorValue,
    VBAObject,
    VBARuntimeError,
    member,
    method,
)

from . import windows

_DLL_STAND_INS = """
Private Function XLPyDLLActivateAuto(ByRef Result As Variant, ByVal Config As String, ByVal Mode As Long) As Long
    If Machine.Start(Config) Then Set Result = Machine Else XLPyDLLActivateAuto = -1
End Function
Private Function LoadLibrary(ByVal FileName As String) As Long
    LoadLibrary = Abs(Machine.FileExists(FileName))
End Function
"""


def modules_of(addin):
    """As oletools reads them: a reader that shares nothing with the writer."""
    parser = VBA_Parser("addin.xlam", data=addin)
    return {name.rpartition(".")[0]: code.replace("\r\n", "\n") for _, _, name, code in parser.extract_macros()}


class CellRange(VBAObject):
    def __init__(self, rows):
        self.range = windows.Range(rows)

    @member(default=True)
    def Value(self):
        return _to_vba(self.range.Value)


def _to_vba(value):
    if isinstance(value, list | tuple) and isinstance(value[0], list | tuple):
        by_column = [_to_vba(cell) for column in zip(*value, strict=True) for cell in column]
        return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)
    if isinstance(value, list | tuple):
        return VBAArray([(0, len(value) - 1)], items=list(map(_to_vba, value)))
    return EMPTY if value is None else value


def _from_vba(value, error):
    if isinstance(value, VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return [_from_vba(value.get([i]), error) for i in spans[0]]
        return [[_from_vba(value.get([i, j]), error) for j in spans[1]] for i in spans[0]]
    if isinstance(value, VBAErrorValue):
        return error(value.number)
    if isinstance(value, CellRange):
        return value.range
    return windows.OMITTED if value is MISSING else None if value is EMPTY else value


class Machine(VBAObject):
    """One object plays every part that is outside VBA, and notes what it was asked."""

    def __init__(self, files, starts=True):
        self.files, self.starts, self.commands, self.workbooks = files, starts, [], []

    @method
    def ExpandEnvironmentStrings(self, text):
        return {"%USERPROFILE%": "C:\\Users\\山田 Jürgen", "%SystemRoot%": "C:\\Windows"}[text]

    @method
    def OpenTextFile(self, path, mode):
        if path not in self.files:
            raise VBARuntimeError(53, "File not found")
        self.opened = path
        return self

    @method
    def ReadAll(self):
        return self.files[self.opened]

    @method
    def Close(self):
        return EMPTY

    @method
    def FileExists(self, path):
        return path in self.files

    @method
    def GetParentFolderName(self, path):
        return str(PureWindowsPath(path).parent)

    @method
    def Start(self, command):
        self.commands.append(command)
        return self.starts

    @member
    def Caller(self):
        return CellRange(None)

    @method
    def CallUDF(self, module, name, arguments, workbook, caller):
        self.workbooks.append(workbook)
        try:
            return _to_vba(windows.call_udf(module, name, _from_vba(arguments, windows.com_error_value)))
        except Exception as error:
            raise VBARuntimeError(440, str(error)) from error


class Excel(HostBridge):
    """It offers no ActiveWorkbook, so VBA that asked for one would fail."""

    def __init__(self, machine):
        self.machine = machine

    def global_object(self, name):
        objects = {"machine": self.machine, "application": self.machine, "thisworkbook": "the add-in"}
        return objects.get(name.lower()) or super().global_object(name)

    def create(self, name):
        return self.machine if name in ("Scripting.FileSystemObject", "WScript.Shell") else super().create(name)


def run(addin, files, calls, starts=True):
    """Each call's result, with errors as ("error", number), and what the machine was asked.

    In a call, a list is a range, a tuple is ("error", number), and ... is an omitted argument.
    """
    machine = Machine(files, starts)
    vba = Interpreter(Excel(machine))
    modules = modules_of(addin)
    for name, kind in ("PythonServer", "class"), ("xlwings", "standard"), ("BallScrew", "standard"):
        code = re.sub(r"(?m)^(Attribute|Private Declare) .*\n", "", modules[name])
        vba.add_module(code + _DLL_STAND_INS * (kind == "class"), name=name, kind=kind)

    def passed(argument):
        if isinstance(argument, tuple):
            return VBAErrorValue(argument[1])
        return CellRange(argument) if isinstance(argument, list) else MISSING if argument is ... else argument

    results = [
        _from_vba(vba.run(name, list(map(passed, arguments))), lambda n: ("error", n)) for name, *arguments in calls
    ]
    return results, machine.commands, machine.workbooks
