"""What a citation of the package, or of the site, needs."""

__version__ = "1.0.0"
RELEASED = "2026-12-21"
AUTHOR = "The Viraly project"
