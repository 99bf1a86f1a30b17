"""The licences of everything that the built site ships."""


def text() -> str:
    """One plain-text file."""
    return ""
