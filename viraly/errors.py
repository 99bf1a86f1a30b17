"""The errors that Viraly raises for bad input."""


class ViralyError(ValueError):
    """Input that Viraly cannot use. The message names the cause, in words meant for the user."""


class ArgumentError(ViralyError):
    """An argument outside what is allowed.

    Attributes:
        argument: The argument's name.
        value: What was given.
        allowed: What it may be, in words.
    """

    def __init__(self, argument: str, value: object, allowed: str) -> None:
        super().__init__(argument, value, allowed)
        self.argument = argument
        self.value = value
        self.allowed = allowed

    def __str__(self) -> str:
        return f"{self.argument} must be {self.allowed}, not {quote(self.value)}"


def quote(value: object, limit: int = 80) -> str:
    """Show a value in a message, cut short if it is long."""
    if isinstance(value, int) and value.bit_length() > 1024:
        return "a number of over 300 digits"
    shown = repr(float(value)).removesuffix(".0") if isinstance(value, float) else repr(value)
    return shown if len(shown) <= limit else shown[: limit - 1] + "…"
