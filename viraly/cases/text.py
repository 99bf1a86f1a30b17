"""Bytes → lines of text, whatever the encoding and the line ends."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

from viraly.cases.errors import CaseFileError
from viraly.cases.job import Job
from viraly.cases.limits import MAX_LINE
from viraly.cases.words import meanings

# Each code page, with the letters beyond ASCII that are common in it. The first wins a tie.
_LATIN_PAGES = {
    "cp1252": "áàâãäåæçéèêëíîïñóôõöøúüßœ",
    "cp1250": "áäąăâćčďéěęíîłľńňóöőřśšşţťúůüűýźżž",
    "cp1254": "çğıöşü",
    "cp1257": "āčēėģīįķļņšūųžäöõü",
    "cp850": "áàâãäåçéèêíñóôõöúüß",
    "mac-roman": "áàâãäåçéèêíñóôõöúüß",
}
_OTHER_PAGES = {
    "cp1251": "оеаинтсрвлкмдпуяыьгбчі",
    "cp1253": "αοιετσνηυρπκμλςάέίόή",
    "cp1255": "יוהלארתבמשנםע",
    "cp1256": "اليمونرتبةعدسحق",
    "cp874": "านรอกเงมยลวดทสตะปบัี่้",
}
_ASIAN_PAGES = {
    "cp932": "都道府県市区町村東京大阪北海山川島福岡神奈愛知男女性代歳のにはをンー",
    "gbk": "省市区县北京上海广东西南江山河湖天津重庆川州国男女",
    "cp949": "서울부산대구인천광주전경기강원충청북남도시군제여",
    "cp950": "縣市區台臺北中南新高雄桃園香港男女",
}
_PAGES = _LATIN_PAGES | _OTHER_PAGES | _ASIAN_PAGES
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", *_PAGES)
"""Every codec that the reader tries by itself. A code page that this Python lacks is passed over."""


def lines(blocks: Iterator[bytes], job: Job) -> Iterator[str]:
    """The lines of a file, each ending in a line feed."""
    rest = ""
    for at, block in enumerate(_decoded(blocks, job)):
        if at == 0:
            _refuse_other_formats(block)
        text = rest + block.replace("\0", "").replace("\x1a", "")
        whole = text.rstrip("\r")  # The line feed that belongs to a last carriage return may be in the next block.
        body, end, rest = _one_line_end(whole).rpartition("\n")
        rest += text[len(whole) :]
        if len(rest) > MAX_LINE:
            raise CaseFileError(f"A line is longer than the limit of {MAX_LINE:,} characters.")
        yield from io.StringIO(body + end)
    if rest.strip():
        yield rest.rstrip("\r") + "\n"


def spellings(name: str, job: Job) -> list[str]:
    """A name as typed, then as it would look in this file if the guess at its code page were wrong."""
    found = [name]
    if job.reading.encoding in _PAGES and not job.encoding and not name.isascii():
        for page in _PAGES:
            with suppress(UnicodeError, LookupError):
                found.append(name.encode(page).decode(job.reading.encoding, "replace"))
    return found


def _one_line_end(text: str) -> str:
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text if text.isascii() else text.replace("\u2028", "\n").replace("\x85", "\n")


def _decoded(blocks: Iterator[bytes], job: Job) -> Iterator[str]:
    head = next(blocks)
    mark = next((mark for mark in _MARKS if head.startswith(mark)), b"")
    encoding = _MARKS.get(mark) or job.encoding or _unmarked_utf16(head)
    job.reading.encoding = encoding or "utf-8"
    decoder = codecs.getincrementaldecoder(encoding)("replace") if encoding else None
    for block in chain([head[len(mark) :]], blocks):
        if decoder is None and not block.isascii():  # Up to here, every candidate reads the same.
            block += next(blocks, b"")
            job.reading.encoding = _guess(block, job)
            decoder = codecs.getincrementaldecoder(job.reading.encoding)("replace")
        try:
            text = decoder.decode(block) if decoder else block.decode()
        except UnicodeError:
            raise CaseFileError(f"The file is not in the encoding {job.reading.encoding}.") from None
        if "\ufffd" in text:
            job.note(f"Some characters are not valid {job.reading.encoding}, and appear as \ufffd.")
        yield text
    if decoder:
        with suppress(UnicodeError):
            yield decoder.decode(b"", True)


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[:4096:2].count(0), head[1:4096:2].count(0)
    if max(even, odd) > len(head[:4096]) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess(block: bytes, job: Job) -> str:
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(block, block[-1] < 128)
    faults = text.count("\ufffd") - block.count("\ufffd".encode())
    if faults * 4 <= len(text) - len(text.encode("ascii", "ignore")) - faults:
        return "utf-8"
    start = re.search(rb"[\x80-\xff]", block)
    block = block[max(0, start.start() - 50 if start else 0) :][:200_000]
    pieces = [piece for piece in dict.fromkeys(re.split(rb'[\r\n\t,;" ]', block)) if not piece.isascii()]
    page = max(_PAGES, key=lambda page: _fit(pieces[:200], page))
    job.note(f"The file is not UTF-8, and is read as {page}. If names look wrong, set its encoding.")
    return page


def _fit(pieces: Iterable[bytes], page: str) -> float:
    """How much like language some words look in a code page."""
    score = 0.0
    for piece in pieces:
        try:
            word = piece[:100].decode(page, "replace")
        except LookupError:
            return float("-inf")
        foreign = [letter for letter in word.lower() if not letter.isascii() and letter not in "\u00a0–’°"]
        mixed = re.search("[A-Za-z]", word) is not None
        score -= 3 * word.count("\ufffd") + len(re.findall(r"[a-z][À-Þ]", word))
        if foreign and (mixed or len(foreign) < 3 if page in _LATIN_PAGES else not mixed and len(foreign) > 1):
            score += sum(letter in _PAGES[page] for letter in foreign) * (2 if page in _ASIAN_PAGES else 1)
            score += 10 * (len(word) > 3 or page in _ASIAN_PAGES) * (meanings(word) - {"unknown"} != frozenset())
    return score


def _refuse_other_formats(head: str) -> None:
    sample = head[:4096].rstrip("\0")
    if len(re.findall("[\0-\x08\x0e-\x19\x1c-\x1f]", sample)) > max(1, len(sample) / 50):
        raise CaseFileError("This is a binary file, not a table. Use a CSV, TSV or xlsx file.")
    if re.match(r"\s*<(!doctype|html|\?xml|table|svg|head|body|meta)", sample, re.IGNORECASE):
        raise CaseFileError("This is a web page or XML, not a table. Download the data itself, as CSV or xlsx.")
    if re.match(r'\s*(\[\s*)?(\{\s*"|\[\s*["\d])', sample):
        raise CaseFileError("This is JSON, not a table. Download the data as CSV or xlsx.")
