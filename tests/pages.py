"""What the site's sources say it has."""

import re

from viraly.site import contents
from viraly.site.paths import CONTENT

DOCS = CONTENT / "docs"
MARKDOWN = {path.relative_to(DOCS).as_posix(): path.read_text(encoding="utf-8") for path in sorted(DOCS.rglob("*.md"))}
CONTENTS = contents.scan(MARKDOWN)
POLICY = re.search(r"^Content-Security-Policy: (.+)$", MARKDOWN["reference/hosting.md"], re.MULTILINE)[1]


def address(source):
    return "" if source == "index.md" else source.removesuffix(".md") + "/"


PAGES = [address(source) for source in MARKDOWN]
PAGE_OF = {name: address(entry.page) for name, entry in CONTENTS.figures.items()}
