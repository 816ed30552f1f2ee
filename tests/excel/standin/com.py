"""What all objects of the imitated object model share: each use of a member is one call."""

FAILED_CALL = -2147352567
RUN_TIME_ERROR_1004 = -2146827284


class ComError(Exception):
    """As pywintypes.com_error."""

    def __init__(self, text):
        self.hresult, self.excepinfo = FAILED_CALL, (0, "Excel", text, "", 0, RUN_TIME_ERROR_1004)
        super().__init__(self.hresult, "Exception occurred.", self.excepinfo, None)


class Com:
    """Members with a capital are Excel's. The class name is that of Excel's type library."""

    def __init__(self, excel):
        self.excel = excel

    @property
    def _oleobj_(self):
        return self

    def __getattribute__(self, name):
        if not name[0].isupper():
            return super().__getattribute__(name)
        self.excel.called(type(self).__name__, name)
        member = _never_attribute_error(super().__getattribute__, name)
        if callable(member) and not isinstance(member, Com):
            return lambda *args, **named: _never_attribute_error(member, *args, **named)
        return member

    def __setattr__(self, name, value):
        if not name[0].isupper():
            return super().__setattr__(name, value)
        if not hasattr(type(self), name):
            raise RuntimeError(f"{type(self).__name__}.{name} is not imitated")
        self.excel.called(type(self).__name__, f"{name}=")
        return _never_attribute_error(super().__setattr__, name, value)


def _never_attribute_error(function, *args, **named):
    """xlwings takes an AttributeError for a busy Excel, and would retry for ever."""
    try:
        return function(*args, **named)
    except AttributeError as error:
        raise RuntimeError(f"not imitated: {error}") from error


def unwrapped(argument):
    """The object itself, if xlwings passed it in its retry wrapper."""
    return argument._oleobj_


def write_only(setter):
    return property(fset=setter)
