"""Opening a source, and telling what kind of file it is."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from viraly.cases.errors import CaseFileError
from viraly.cases.job import Job
from viraly.cases.limits import MAX_BYTES

BLOCK = 1 << 20
_SAVE = "Save its table as CSV or xlsx."
_REFUSED = {
    (b"%PDF-",): "This is a PDF. Look for the same table as CSV or xlsx, or copy its cells into a spreadsheet.",
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*", b"RIFF"): (
        "This is an image or other media file, not a table. Use a CSV, TSV or xlsx file."
    ),
    (b"\xd0\xcf\x11\xe0",): f"This is an old .xls workbook, or an Office file with a password. {_SAVE}",
    (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!", b"\x28\xb5\x2f\xfd"): (
        "This file is compressed. Unpack it first."
    ),
    (b"PAR1", b"SQLite format", b"ARROW1"): f"This is a Parquet, Arrow or SQLite file. {_SAVE}",
    (b"{\\rtf",): f"This is a word-processor document. {_SAVE}",
    (b"version https://git-lfs",): "This is a Git LFS pointer. Download the file that it stands for.",
}


class Source:
    """An open file, of which the first block has been read."""

    def __init__(self, file: IO[Any], job: Job) -> None:
        self._file = file
        self._job = job
        try:
            self._start = file.tell()
            self._size = file.seek(0, os.SEEK_END) - self._start
            file.seek(self._start)
        except (OSError, AttributeError):  # A pipe has no size.
            self._start = self._size = 0
        _check_size(self._size)
        self._head = self._read()
        while 0 < len(self._head) < 4096 and (more := self._read()):
            self._head += more
        if not self._head:
            raise CaseFileError("The file is empty.")
        for signatures, problem in _REFUSED.items():
            if self._head.startswith(signatures):
                raise CaseFileError(problem)
        self.is_zip = self._head.startswith((b"PK\x03\x04", b"PK\x05\x06"))

    def blocks(self) -> Iterator[bytes]:
        """The whole file, a block at a time, with progress reported after each."""
        block, done = self._head, 0
        while block:
            done += len(block)
            _check_size(done)
            yield block
            self._job.pace.loaded(done, max(self._size, done))
            block = self._read()

    def seekable(self) -> IO[bytes]:
        """The file, for a reader that jumps about in it."""
        return self._file if self._size and not self._start else io.BytesIO(b"".join(self.blocks()))

    def _read(self) -> bytes:
        try:
            block = self._file.read(BLOCK)
        except UnicodeError:
            raise CaseFileError("The file was opened as text in the wrong encoding. Open it as binary.") from None
        return block.encode(errors="replace") if isinstance(block, str) else bytes(block or b"")


@contextmanager
def opened(source: Any, job: Job) -> Iterator[Source]:
    """Open a path, or wrap bytes or an open file, which is left open."""
    if isinstance(source, str | os.PathLike):
        if isinstance(source, str) and ("\n" in source or "\0" in source):
            raise CaseFileError("Text is taken as a path. Pass the contents of a file as bytes.")
        with open(source, "rb") as file:
            yield Source(file, job)
    else:
        yield Source(source if hasattr(source, "read") else io.BytesIO(source), job)


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise CaseFileError(f"The file is larger than the limit of {MAX_BYTES // 10**6:,} MB.")
