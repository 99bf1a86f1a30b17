"""Finishes a page's HTML: sets each figure beside its section, and typesets the maths."""

import html
import re
from collections.abc import Callable

from viraly.site.contents import Contents
from viraly.site.equations import labelled
from viraly.site.errors import BuildError
from viraly.site.maths import Typesetter

_SLOT = re.compile(r'<p data-slot="([^"]+)">(.*?)</p>', re.DOTALL)
_HEADING = re.compile(r"^(?=<h[1-3] )", re.MULTILINE)
# An inline formula takes the punctuation around it along, so that no line breaks between them.
_MATHS = re.compile(
    r'<div class="arithmatex">\\\[(?P<display>.*?)\\\]</div>'
    r'|(?P<before>\(?)<span class="arithmatex">\\\((?P<inline>.*?)\\\)</span>(?P<after>[.,;:)?%]*)',
    re.DOTALL,
)
_REPEAT = re.compile(r"\s*\\repeat\{(.+)\}\s*")
_RAW_TEX = re.compile(r"\\[(\[]|\\[a-zA-Z]{2,}|\$")


def place_figures(page: str, render: Callable[[str, str], str], is_wide: Callable[[str], bool]) -> str:
    """Fill each figure's slot with `render(name, caption)`.

    A section's figures move to a column beside its text. One that is wide, or inside a fold, stays where it is.
    """

    def arrange(section: str) -> str:
        beside = []

        def fill(slot: re.Match[str]) -> str:
            figure, before = render(slot[1], slot[2]), section[: slot.start()]
            if is_wide(slot[1]) or before.count("<details") > before.count("</details>"):
                return figure
            beside.append(figure)
            return ""

        prose = _SLOT.sub(fill, section)
        if not beside:
            return prose
        return f'<div class="spread"><div class="prose">{prose}</div><div class="plates">{"".join(beside)}</div></div>'

    return "".join(map(arrange, _HEADING.split(page)))


def typeset(page: str, contents: Contents, typesetter: Typesetter, url_of: Callable[[str], str]) -> str:
    """Replace every formula, and add the page's glyphs and previews of the equations that it refers to.

    `url_of` gives the address of a page from its source path.
    """
    glyphs: set[str] = set()

    def formula(tex: str, display: bool = True) -> str:
        result = typesetter(tex, display=display)
        glyphs.update(result.glyphs)
        return result.html

    def numbered(name: str, anchor: bool) -> str:
        entry = contents.equation(name)
        identity, target = (f' id="eq-{name}"', "") if anchor else ("", url_of(entry.page))
        return (
            f'<div class="equation"{identity} data-tex="{html.escape(entry.tex)}" data-search-exclude>'
            f'<div class="formula">{formula(entry.tex)}</div><div class="equation-tag">'
            f'<a href="{target}#eq-{name}" aria-label="Equation ({entry.number})">({entry.number})</a>'
            f'<button type="button" class="copy-tex" aria-label="Copy TeX of equation {entry.number}">Copy TeX</button>'
            "</div></div>"
        )

    def replace(match: re.Match[str]) -> str:
        if match["inline"]:
            inline = formula(html.unescape(match["inline"]), display=False)
            return f'<span class="inline-maths">{match["before"]}{inline}{match["after"]}</span>'
        tex = html.unescape(match["display"])
        if repeat := _REPEAT.fullmatch(tex):
            return numbered(repeat[1], anchor=False)
        if equation := labelled(tex):
            return numbered(equation.name, anchor=True)
        return f'<div class="equation" data-search-exclude><div class="formula">{formula(tex)}</div></div>'

    page = _MATHS.sub(replace, page)
    _refuse_raw_tex(page)
    elsewhere = [
        name for name in sorted(set(re.findall(r'data-equation="(.+?)"', page))) if f'id="eq-{name}"' not in page
    ]
    page += "".join(
        f'<template data-preview="{name}" data-search-exclude>{numbered(name, anchor=False)}</template>'
        for name in elsewhere
    )
    if not glyphs:
        return page
    # First in the page, so that a formula can be painted as soon as it has arrived.
    return (
        f'<svg class="glyphs" aria-hidden="true" data-search-exclude><defs>{"".join(sorted(glyphs))}</defs></svg>{page}'
    )


def _refuse_raw_tex(page: str) -> None:
    text = re.sub(r"<code.*?</code>|<[^>]*>", "", page, flags=re.DOTALL)
    if raw := _RAW_TEX.search(text):
        raise BuildError(f"TeX was left as text: …{text[max(raw.start() - 40, 0) : raw.end() + 40]}…")
