"""A type library for the stand-in's classes, under the identity of Excel's own."""

import inspect
import subprocess
import uuid

from tests.excel.standin import application, cells
from tests.excel.standin.com import Com, parameters

EXCEL = "00020813-0000-0000-C000-000000000046"
_VALUE, _NEW_ENUM = 0, -4
# Microsoft's reference lists these as properties, without their parameters.
_INDEXED = {"Range": ["Cell1", "Cell2"], "Borders": ["Index"]}
# What widl needs to know of Windows' headers, which its package lacks.
_PREAMBLE = """typedef struct tagVARIANT { double head; double value[2]; } VARIANT;
[object, local, uuid(00000000-0000-0000-C000-000000000046)] interface IUnknown {}
[object, local, uuid(00020400-0000-0000-C000-000000000046)] interface IDispatch : IUnknown {}
"""

CLASSES = {
    name: kind
    for module in (application, cells)
    for name, kind in vars(module).items()
    if inspect.isclass(kind) and issubclass(kind, Com)
}


def parameters_of(owner, method):
    return _INDEXED.get(method) or parameters(owner, method)


def class_id(name):
    return uuid.uuid5(uuid.UUID(EXCEL), name)


def compile_in(folder, libraries):
    """`libraries` is the folder with stdole2.tlb."""
    interfaces = "".join(map(_interface, CLASSES))
    (folder / "excel.idl").write_text(
        f"{_PREAMBLE}[uuid({EXCEL}), version(1.9)]\n"
        f'library Excel {{\nimportlib("stdole2.tlb");\n{interfaces}}}\n'
    )
    command = ["x86_64-w64-mingw32-widl", "-t", "-L", libraries, "-o", "excel.tlb", "excel.idl"]
    subprocess.run(command, cwd=folder, check=True)
    return folder / "excel.tlb"


def _interface(name):
    kind = CLASSES[name]
    members = [member for member in dir(kind) if member[0].isupper()]
    lines = [line for n, member in enumerate(members, 1) for line in _member(kind, member, n)]
    if "__call__" in dir(kind):
        lines.append(f"[id({_VALUE}), propget] VARIANT _Default([in] VARIANT Index);")
    if "__iter__" in dir(kind):
        lines.append(f"[id({_NEW_ENUM}), propget] IUnknown *_NewEnum();")
    methods = "\n".join(lines)
    return (
        f"[uuid({class_id(name)})] dispinterface {name} {{\nproperties:\nmethods:\n{methods}\n}}\n"
    )


def _member(kind, name, number):
    if inspect.isfunction(getattr(kind, name)):
        names = parameters_of(kind.__name__, name)
        listed = ", ".join(f"[in, optional] VARIANT {parameter}" for parameter in names)
        return [f"[id({number})] VARIANT {name}({listed});"]
    return [
        f"[id({number}), propget] VARIANT {name}();",
        f"[id({number}), propput] void {name}([in] VARIANT value);",
    ]
