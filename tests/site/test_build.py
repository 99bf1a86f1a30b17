import re
import shutil

import pytest

from viraly.site.build import build
from viraly.site.errors import BuildError
from viraly.site.paths import CONTENT


@pytest.fixture
def build_page(tmp_path):
    """Builds a site of one page, with the real theme and settings."""
    for folder in ("assets", "overrides"):
        shutil.copytree(CONTENT / "docs" / folder, tmp_path / "docs" / folder)
    settings = (CONTENT / "mkdocs.yml").read_text(encoding="utf-8")
    (tmp_path / "mkdocs.yml").write_text(re.sub(r"(?s)\nnav:.*?\n\n", "\n", settings), encoding="utf-8")

    def run(markdown, **options):
        (tmp_path / "docs" / "index.md").write_text(f"# Title\n\n{markdown}\n", encoding="utf-8")
        build(tmp_path / "out", content=tmp_path, **options)
        return (tmp_path / "out" / "index.html").read_text(encoding="utf-8")

    return run


@pytest.mark.parametrize(
    ("markdown", "cause"),
    [
        ('{{ figure("nonesuch") }}', "not 'nonesuch'"),
        ('{{ figure("growth", speed=3) }}', "not 'speed'"),
        ('{{ figure("growth", beta=-1) }}', "beta must be"),
        (r"$\nonesuch{x}$", "Undefined control sequence"),
        (r"$\frac{1}$", "bad TeX"),
        (r"$x \eqref{nowhere}$", "bad TeX"),
        ("An unclosed $x + 1.", "left as text"),
        ("@eq:nonesuch", "no equation is labelled 'nonesuch'"),
        ("[there](nowhere.md)", "nowhere.md"),
        ("[there](#nowhere)", "#nowhere"),
    ],
)
def test_a_mistake_fails_the_build(build_page, markdown, cause, caplog, tmp_path):
    with pytest.raises(BuildError):
        build_page(markdown)
    assert cause in caplog.text
    assert not (tmp_path / "out").exists()


def test_a_line_places_a_figure_at_its_own_values_and_the_address_is_one_setting(build_page):
    page = build_page('{{ figure("growth", beta=1, initial=1, days=10) }}', site_url="https://example.org/book")
    assert 'data-stat="final_active" data-value="1024"' in page
    assert '<meta property="og:url" content="https://example.org/book/">' in page
    assert "https://example.org/book/assets/preview.png" in page


def test_a_build_never_deletes_someone_elses_files(build_page, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "thesis.tex").write_text("years of work")
    with pytest.raises(BuildError, match="holds other files"):
        build_page("Text.")
    assert (tmp_path / "out" / "thesis.tex").read_text() == "years of work"
