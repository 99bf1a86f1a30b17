import re
from functools import cache
from html.parser import HTMLParser
from urllib.parse import unquote, urljoin, urlsplit

import plotly.offline
import pytest
import yaml

import viraly
from tests.pages import CONTENTS, MARKDOWN, PAGE_OF, PAGES
from viraly import figures, version
from viraly.site.equations import CODE
from viraly.site.paths import CONTENT

BASE = "http://site.test/sub/"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.ids, self.links, self.loads, self.meta, self.text, self._code = [], [], [], {}, "", 0
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        self._code += tag in ("code", "script", "style")
        if "id" in attributes:
            self.ids.append(attributes["id"])
        if tag == "meta":
            self.meta[attributes.get("name") or attributes.get("property")] = attributes.get("content")
        if target := attributes.get("href") or attributes.get("src"):
            (self.links if tag == "a" else self.loads).append(target)

    def handle_endtag(self, tag):
        self._code -= tag in ("code", "script", "style")

    def handle_data(self, data):
        self.text += "" if self._code else data


@cache
def parse(path):
    return Page(path.read_text(encoding="utf-8"))


@pytest.mark.parametrize("address", [*PAGES, *(f"embed/{name}/" for name in PAGE_OF)])
def test_links_and_anchors_lead_somewhere_and_no_tex_is_left(site, address):
    page = parse(site / address / "index.html")
    assert len(page.ids) == len(set(page.ids))
    for target in {*page.links, *page.loads}:
        url = urljoin(BASE + address, target)
        if urlsplit(target).netloc:
            assert target not in page.loads, "loaded from another host"
            continue
        assert url.startswith(BASE), target
        path = unquote(urlsplit(url).path.removeprefix("/sub/"))
        file = site / path / "index.html" if (site / path).is_dir() else site / path
        assert file.is_file(), target
        if fragment := urlsplit(url).fragment:
            assert fragment in parse(file).ids, target
    assert not re.findall(r"\\[(\[a-z].{,20}|\$.{,20}|\{\{.{,20}|@(?:eq|fig):", page.text)


@pytest.mark.parametrize("address", PAGES)
def test_each_page_has_metadata_and_invents_no_address(site, address):
    meta = parse(site / address / "index.html").meta
    assert all(meta[name] for name in ("citation_title", "citation_author", "citation_publication_date", "og:title"))
    assert "<" not in meta["citation_title"]
    assert "og:url" not in meta


@pytest.mark.parametrize("source", MARKDOWN)
def test_each_section_names_its_anchor(source):
    headings = re.findall(r"^#{2,} .*", CODE.sub("", MARKDOWN[source]), re.MULTILINE)
    assert [heading for heading in headings if not re.search(r"\{ ?#[a-z0-9-]+ ?\}$", heading)] == []


@pytest.mark.parametrize("source", CONTENTS.chapters)
def test_each_chapter_opens_with_its_goals_and_ends_with_exercises(source):
    text = MARKDOWN[source]
    assert "!!! goals" in text.split("\n## ")[0]
    assert text.split("\n## ")[-1].startswith("Exercises")
    assert text.split("\n## ")[-1].count("??? answer") in (2, 3)


def test_every_figure_is_placed_and_the_reference_is_complete():
    assert sorted(PAGE_OF) == figures.names()
    assert len(PAGE_OF) >= 22
    assert len(CONTENTS.equations) >= 45
    documented = re.findall(r"^::: viraly\.(\w+)$", MARKDOWN["reference/python.md"], re.MULTILINE)
    assert set(viraly.__all__) - {"__version__"} == set(documented)


def test_runtime_files_are_named_by_their_content(site):
    names = [path.name for folder in ("runtime", "figures") for path in (site / "assets" / folder).iterdir()]
    assert len(names) > len(PAGE_OF)
    assert [name for name in names if not re.search(r"\.([0-9a-f]{12}|[0-9A-Z]{8})\.\w+$", name)] == []


def test_plotly_js_is_the_version_that_plotly_py_checks_against(site):
    script = next((site / "assets" / "runtime").glob("plotly.*")).read_text(encoding="utf-8")
    assert f"v{plotly.offline.get_plotlyjs_version()}" in script[:200]


def test_the_site_carries_the_licences_of_what_it_ships(site):
    text = (site / "licences.txt").read_text(encoding="utf-8")
    for words in (
        "Plotly",
        "Mozilla Public License Version 2.0",
        "PYTHON SOFTWARE FOUNDATION",
        "SIL OPEN FONT",
        "Apache License",
        "openpyxl",
        "Martin Donath",
    ):
        assert words in text


def test_the_citation_file_names_this_release():
    citation = yaml.safe_load((CONTENT / "CITATION.cff").read_text(encoding="utf-8"))
    assert (citation["version"], citation["date-released"]) == (version.__version__, version.RELEASED)
    assert citation["authors"] == [{"name": version.AUTHOR}]
