"""The version of the package and of the site."""

__version__ = "1.0.0"
