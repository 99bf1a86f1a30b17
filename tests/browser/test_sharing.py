import csv
import io
import re
import struct
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import viraly
from scripts.lib.host import Host

PAGE = "theory/containment/"
HEAD = f"{PAGE}?v=1&fig=containment"


def test_the_link_is_readable_and_copied(regular):
    figure = regular.visit("containment")
    figure.set(change_day=30)
    link = figure.text_from("Link", "Link")
    assert link.startswith(f"{regular.host.url}{HEAD}&h=4.1&p=0.1&")
    assert "&change_day=30" in link
    assert link.endswith("#fig-containment")
    assert regular.clipboard() == link
    expect(regular.page).to_have_url(link)


def test_pictures_are_light_in_the_dark_theme(new_reader):
    figure = new_reader(color_scheme="dark").live("containment")
    svg = ElementTree.fromstring(figure.download("Download SVG"))
    assert "rgb(255, 255, 255)" in svg[0].get("style")
    assert "Time (days)" in "".join(svg.itertext())
    assert "rgb(35, 39, 46)" in ElementTree.tostring(svg, encoding="unicode")  # The light theme's ink.
    png = figure.download("Download PNG")
    assert png.startswith(b"\x89PNG")
    assert struct.unpack(">I", png[16:20])[0] > 2000


def test_the_csv_holds_the_plotted_numbers(regular):
    figure = regular.visit("growth")
    figure.set(beta=0.25, initial=8, days=20)
    rows = list(csv.DictReader(io.StringIO(figure.download("Download CSV").decode("utf-8-sig"))))
    assert [float(row["Active"]) for row in rows] == pytest.approx([8 * 1.25**day for day in range(21)], rel=1e-13)


def test_citations_hold_the_version_and_the_link(regular):
    figure = regular.visit("containment")
    figure.set(h2=3)
    link = figure.text_from("Link", "Link")
    plain, bibtex, ris = (figure.text_from("Cite", label) for label in ("Plain text", "BibTeX", "RIS"))
    assert all(link in text and viraly.__version__ in text for text in (plain, bibtex, ris))
    assert bibtex.startswith("@misc{viraly-containment,")
    assert bibtex.count("{") == bibtex.count("}")
    tags = [re.fullmatch(r"([A-Z][A-Z0-9])  - .*", line)[1] for line in ris.splitlines()]
    assert (tags[0], tags[-1]) == ("TY", "ER")


def test_the_embedded_figure_is_live_on_another_site_and_links_back(reader, tmp_path):
    figure = reader.live("containment")
    figure.set(h2=3)
    figure.shows(h2=3)
    link, peak = figure.text_from("Link", "Link"), figure.element.locator("[data-stat=peak_active]").inner_text()
    (tmp_path / "index.html").write_text(f'<link rel="icon" href="data:,">{figure.text_from("Embed", "HTML")}')
    with Host(tmp_path) as blog:
        reader.page.goto(blog.url)
        reader.problems.remove(f"GET {blog.url}")
        frame = reader.page.frame_locator("iframe")
        expect(frame.locator("figure")).to_have_attribute("data-state", "live")
        expect(frame.locator("[data-stat=peak_active]")).to_have_text(peak)
        expect(frame.locator("[data-link-back]")).to_have_attribute("href", link)
        expect(frame.locator("[data-link-back]")).to_be_in_viewport()
        frame.locator("[name=h2]").fill("4")
        expect(frame.locator("[data-stat=peak_active]")).not_to_have_text(peak)


@pytest.mark.parametrize(
    ("address", "said", "used"),
    [
        (f"{HEAD}&h2=3&speed=9#fig-containment", "“speed” is not a parameter", {"h2": 3}),
        (f"{HEAD}&h2=3&p=lots#fig-containment", "not “lots”; 0.1 was used", {"h2": 3}),
        (f"{HEAD}&h2=3&change_day=1e99#fig-containment", "not “1e99”; 24 was used", {"h2": 3}),
        (f"{HEAD}&h2=3&h=Infinity&p=0x1#fig-containment", "not “Infinity”; 4.1 was used", {"h2": 3}),
        (f"{HEAD}&h2=3&h2=5#fig-containment", "given twice", {"h2": 3}),
        (f"{PAGE}?v=7&fig=containment&h2=3#fig-containment", "v=“7”, newer than this site", {"h2": 3}),
        (f"{HEAD}&h=3&p=%E0%A", "cut off", {"h": 3}),
        (f"{PAGE}?v=1&fig=contain#fig-containment", "“contain”, which is no figure", {}),
        (f"{HEAD}&p=%3Cimg%20src=x%3E&__proto__=1#fig-containment", "“<img src=x>”", {}),
        (f"{HEAD}&view.__proto__.x=1:2#fig-containment", "is not a view", {}),
    ],
)
def test_a_bad_link_says_what_it_used(regular, address, said, used):
    regular.follow(address)
    figure = regular.figure("containment").reaches("live")
    expect(figure.alerts).to_contain_text(said)
    expect(figure.alerts).to_be_in_viewport()
    expect(figure.alerts.locator("img")).to_have_count(0)
    figure.shows(**used)


def test_a_link_whose_values_do_not_fit_together_gives_one_up(regular):
    regular.follow("your-data/?v=1&fig=your-data&start=50&end=40&window=3#fig-your-data")
    figure = regular.figure("your-data").reaches("live")
    expect(figure.alerts).to_contain_text("start must be no later than the last day")
    figure.shows(end=40, window=3)


def test_a_chapter_prints_light_with_its_plots_and_values(new_reader):
    reader = new_reader(color_scheme="dark")
    figure = reader.live("containment")
    figure.shows()
    reader.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    reader.page.emulate_media(media="print")
    reader.page.set_viewport_size({"width": 640, "height": 900})
    assert "35" in figure.layout("font.color")  # The light theme's ink.
    expect(figure.input("change_day")).to_be_visible()
    expect(figure.slider("change_day")).to_be_hidden()
    expect(figure.button("Share")).to_be_hidden()
    drawing, frame = figure.plot.locator(".main-svg").first.bounding_box(), figure.element.bounding_box()
    assert drawing["height"] > 200
    assert frame["x"] <= drawing["x"] < drawing["x"] + drawing["width"] <= frame["x"] + frame["width"] <= 640
