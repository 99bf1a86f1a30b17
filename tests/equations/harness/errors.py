"""The ways in which a check fails. Only `Mismatch` is a mathematical one."""


class Mismatch(AssertionError):
    """The equation is false, or undefined, where it was tried."""


class TexError(Exception):
    """TeX that the reader does not know, or that could be read in two ways."""


class CheckError(Exception):
    """The check is incomplete, or misuses the harness."""


class Unbound(CheckError):
    """The equation has a symbol to which the check gives no value."""
