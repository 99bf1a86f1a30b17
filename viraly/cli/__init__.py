"""The `viraly` command."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from viraly.cli import cases, classic, rt, simulate, site
from viraly.errors import ViralyError
from viraly.version import __version__


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ViralyError(f"{message} (see `{self.prog} --help`)")


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status: 2 for bad input, after one message on standard error."""
    try:
        _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Keep Python's last flush from complaining too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except ViralyError as error:
        return _fail(str(error))
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        return 130
    return 0


def parser() -> argparse.ArgumentParser:
    """The parser of every command but the original one-string form."""
    top = _Parser(
        prog="viraly",
        description="Discrete-time models of how things spread.",
        epilog='The original one-string form works too: viraly "h,p,T,L,h2,p2,tint,tmax,M,N0,DR"',
    )
    top.add_argument("--version", action="version", version=f"viraly {__version__}")
    commands = top.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in (simulate, cases, rt, site):
        command.register(commands)
    return top


def _dispatch(arguments: list[str]) -> None:
    if arguments and "," in arguments[0]:
        classic.run(arguments)
    else:
        options = parser().parse_args(arguments)
        options.run(options)


def _fail(message: str) -> int:
    print(f"viraly: {message}", file=sys.stderr)
    return 2
