"""The error that stops a build."""

from viraly.errors import ViralyError


class BuildError(ViralyError):
    """The site cannot be built or served. The message says why."""
