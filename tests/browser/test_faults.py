import pytest
from playwright.sync_api import expect

from tests.pages import POLICY

PAGE = "theory/containment/"


@pytest.fixture
def reader(new_reader):
    return new_reader(faults=True)


def still_reads_then_recovers(reader, cause, mend):
    figure = reader.figure("containment").reaches("error")
    expect(figure.alerts).to_contain_text(cause)
    expect(reader.page.locator(".equation svg, .inline-maths svg").first).to_be_visible()
    figure.shows()
    figure.set(change_day=31)
    mend()
    figure.button("Try again").click()
    figure.reaches("live").shows(change_day=31)
    expect(reader.page.get_by_role("alert")).to_have_count(0)


@pytest.mark.parametrize(
    ("file", "fault", "cause"),
    [
        (".wasm", "refuse", "failed (HTTP 503)"),
        (".wasm", "cut", "was cut short"),
        ("/stdlib.", "cut", "was cut short"),
        ("/package.", "refuse", "failed (HTTP 503)"),
        ("/pyodide.*.js", "refuse", "failed"),
        ("/worker.", "refuse", "the download of its worker failed"),
    ],
)
def test_a_download_fails(reader, host, file, fault, cause):
    host.fault = lambda path: fault if all(part in path for part in file.split("*")) else None
    reader.open(PAGE)
    still_reads_then_recovers(reader, cause, lambda: setattr(host, "fault", lambda _: None))


def test_a_file_is_shorter_than_it_should_be_though_the_host_says_all_is_well(reader, host):
    host.edit = lambda path, content: content[:-999] if "/stdlib." in path else content
    reader.open(PAGE)
    still_reads_then_recovers(reader, "was cut short", lambda: setattr(host, "edit", lambda _, content: content))


def test_the_download_stalls(reader, host):
    host.fault = lambda path: "stall" if path.endswith(".wasm") else None
    reader.open(PAGE)
    still_reads_then_recovers(reader, "the download stalled", lambda: setattr(host, "fault", lambda _: None))


def test_webassembly_is_blocked(reader, host):
    host.policy = POLICY.replace(" 'wasm-unsafe-eval'", "")
    reader.open(PAGE)
    still_reads_then_recovers(reader, "WebAssembly is blocked", lambda: setattr(host, "policy", POLICY))


def python_worker(reader):
    return next(worker for worker in reader.page.workers if "/runtime/" in worker.url)


def test_the_worker_dies(reader):
    reader.live("containment")
    python_worker(reader).evaluate("setTimeout(() => { throw new Error('out of memory') })")
    still_reads_then_recovers(reader, "out of memory", lambda: None)


def test_the_worker_hangs(reader):
    figure = reader.live("containment")
    python_worker(reader).evaluate("self.onmessage = () => { for (;;); }; null")
    figure.set(change_day=30)
    still_reads_then_recovers(reader, "stopped answering", lambda: None)


def test_plotly_fails_to_download(reader, host):
    host.fault = lambda path: "refuse" if "/plotly." in path else None
    reader.open(PAGE)
    figure = reader.figure("containment").reaches("error")
    expect(figure.alerts).to_contain_text("plotly.js")
    host.fault = lambda _: None
    figure.button("Try again").click()
    figure.reaches("live").shows()
    reader.figure("models-compared").reaches("live").shows()


def waits_for_a_touch(reader):
    figure = reader.figure("containment")
    figure.shows()
    expect(figure.element.get_by_role("status")).to_contain_text("Touch a control")
    figure.reaches("static")
    assert not [request for request in reader.requests if "/worker." in request.url or ".wasm" in request.url]
    figure.set(h2=3)
    figure.reaches("live").shows(h2=3)


def test_python_waits_if_the_reader_saves_data(reader):
    reader.page.add_init_script("Object.defineProperty(navigator, 'connection', { value: { saveData: true } })")
    reader.open(PAGE)
    waits_for_a_touch(reader)


def test_python_waits_if_the_last_start_never_finished(new_reader, host):
    host.fault = lambda path: "stall" if path.endswith(".wasm") else None
    crashed = new_reader(faults=True)
    crashed.open(PAGE)
    crashed.figure("containment").reaches("loading")
    # What a crash at this moment would leave behind, since no script would get to tidy up.
    reader = new_reader(storage_state=crashed.context.storage_state())
    host.fault = lambda _: None
    reader.open(PAGE)
    waits_for_a_touch(reader)
    reader.live("containment")  # That start finished, so this one needs no touch.


def test_a_python_error_in_one_figure_leaves_the_others_working(reader, host):
    host.edit = lambda path, content: content.replace(b'data-figure="models-compared"', b'data-figure="broken"')
    reader.open(PAGE)
    broken = reader.figure("models-compared").reaches("error")
    expect(broken.alerts).to_contain_text("KeyError")
    assert broken.series()
    figure = reader.figure("containment").reaches("live")
    figure.set(h2=3)
    figure.shows(h2=3)


def test_without_javascript_the_text_and_the_statistics_are_there(new_reader):
    reader = new_reader(java_script_enabled=False)
    reader.open("theory/gaussian-duration/")
    expect(reader.page.locator("#eq-mean-duration svg").first).to_be_visible()
    figure = reader.figure("free-epidemic").element
    expect(figure.locator("figcaption")).to_be_visible()
    expect(figure.locator("[data-stat=peak_active]")).to_have_text("9.16 M")
    answer = reader.page.locator("details.answer").first
    answer.locator("summary").click()
    expect(answer.locator("p").first).to_be_visible()


def test_a_standard_module_that_trimming_left_out_is_fetched(reader, host):
    def asking_for_colorsys(_, content):
        before, mark, after = content.partition(b'id="fig-containment"')
        return before + mark + after.replace(b"viraly.figures.chapters.containment", b"colorsys", 1)

    host.edit = asking_for_colorsys
    reader.live("containment").shows()
    assert [path for path, _ in host.sent if "/rest." in path]
    reader.problems.remove("the trimmed standard library lacks a module: list it in inside_pyodide.py")
