"""What all objects of the imitated object model share: each use of a member is one call."""
# ruff: noqa: N802

import re
from functools import cache

from pyvbaanalysis.host import resolve_host_member

FAILED_CALL, CALL_REJECTED = -2147352567, -2147418111
RUN_TIME_ERROR_1004 = -2146827284
PROPERTY_PUT, USER_LOCALE = 4, 0


class ComError(Exception):
    """As pywintypes.com_error."""

    def __init__(self, text, hresult=FAILED_CALL):
        details = (0, "Excel", text, "", 0, RUN_TIME_ERROR_1004)
        self.hresult, self.excepinfo = hresult, details if hresult == FAILED_CALL else None
        super().__init__(hresult, "Exception occurred.", self.excepinfo, None)


class Com:
    """Members with a capital are Excel's. The class name is that of Excel's type library."""

    def __init__(self, excel):
        self.excel = excel

    @property
    def _oleobj_(self):
        return Interface(self)

    def __getattribute__(self, name):
        if not name[0].isupper():
            return super().__getattribute__(name)
        owner = type(self).__name__
        self.excel.called(owner, name)
        member = _never_attribute_error(super().__getattribute__, name)
        if callable(member) and not isinstance(member, Com):
            return lambda *args, **named: _never_attribute_error(
                member, *args, **_passed_on(parameters(owner, name)[len(args) :], named)
            )
        return member

    def __setattr__(self, name, value):
        if not name[0].isupper():
            return super().__setattr__(name, value)
        if not hasattr(type(self), name):
            raise RuntimeError(f"{type(self).__name__}.{name} is not imitated")
        self.excel.called(type(self).__name__, f"{name}=")
        return _never_attribute_error(super().__setattr__, name, value)


class Interface:
    """pywin32's bare IDispatch, the only way to call with another locale than the user's."""

    def __init__(self, target):
        self.target = target

    def GetIDsOfNames(self, *locale_and_name):
        return locale_and_name[-1]

    def Invoke(self, name, locale, flags, wants_result, *value):
        excel = self.target.excel
        excel.caller_locale = locale
        try:
            if flags == PROPERTY_PUT:
                return setattr(self.target, name, *value)
            return getattr(self.target, name)
        finally:
            excel.caller_locale = USER_LOCALE


@cache
def parameters(owner, method):
    """The names of a method's parameters in Excel's order, from Microsoft's reference."""
    signature = (resolve_host_member(f"Excel.{owner}", method) or {}).get("signature", "")
    return re.findall(r"[(, \[](\w+) As ", signature)


def _passed_on(order, named):
    """With late binding pywin32 drops every named argument after one that is omitted."""
    assert set(named) <= set(order), f"Excel knows no argument {set(named) - set(order)}"
    gap = next((n for n, name in enumerate(order) if name not in named), len(order))
    return {name: named[name] for name in order[:gap]}


def _never_attribute_error(function, *args, **named):
    """xlwings takes an AttributeError for a busy Excel, and would try again."""
    try:
        return function(*args, **named)
    except AttributeError as error:
        raise RuntimeError(f"not imitated: {error}") from error


def unwrapped(argument):
    """The object itself, if xlwings passed it in its retry wrapper."""
    return argument._oleobj_.target


def write_only(setter):
    return property(fset=setter)
