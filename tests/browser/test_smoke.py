from pathlib import Path

import pytest

from tests.browser.engines import in_firefox, in_webkit
from viraly.figures import statistics

SCRIPT = Path(__file__).with_name("smoke.js").read_text(encoding="utf-8")


def test_maths_a_link_a_live_figure_and_a_case_file(engine, host, reader):
    def in_chromium(url, script):
        reader.open(url)
        return reader.page.evaluate(script)

    run = {"chromium": in_chromium, "firefox": in_firefox, "webkit": in_webkit}[engine]
    seen = run(f"{host.url}theory/containment/?v=1&fig=containment&change_day=30#fig-containment", SCRIPT)
    assert seen["formula"] > 20
    assert seen["linked"] == pytest.approx(statistics("containment", change_day=30)["peak_active"], rel=1e-12)
    assert seen["moved"] == pytest.approx(18161.206978689457, rel=1e-12)  # Printed on the VIRALY slides.
    assert seen["rt"] == pytest.approx(701 / 700.2)  # Gamma(1 + 700, 0.2 + 700).
