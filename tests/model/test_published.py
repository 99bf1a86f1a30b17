"""The numbers on the VIRALY slides (github.com/ghomem/viraly)."""

import pytest

import viraly

# Peak day; then peak active, "transmissions" (which include N_0), recoveries and deaths.
FREE = (49, [9158122.132366545, 10270507.20087203, 9962389.11813645, 308115.1273650449])
CONTAINED = (33, [18161.206978689457, 34881.88671629874, 33642.307338365674, 1040.4837321144023])


@pytest.mark.parametrize(("changes", "published"), [([], FREE), ([viraly.Change(24, 2 * 0.02)], CONTAINED)])
def test_the_two_runs_of_model_4(changes, published):
    summary = viraly.simulate(
        beta=viraly.Schedule(4.1 * 0.1, changes),
        duration=viraly.Gaussian(15, 3, truncate=False),
        population=10_276_617,
        initial=4,
        days=119,
        fatality=0.03,
    ).summary
    assert summary.peak_day == published[0]
    found = [summary.peak_active, summary.total_cases, summary.recoveries, summary.deaths]
    assert found == pytest.approx(published[1], rel=1e-12)


def test_the_dashboard():
    run = viraly.simulate(beta=3.9 * 0.0347, duration=10, population=1e7, initial=100, days=365, fatality=0.0005)
    summary = run.summary
    assert (round(run.beta[0], 4), round(summary.r0, 3)) == (0.1353, 1.353)
    assert (round(1 - 1 / round(summary.r0, 3), 4), round(1 - 1 / summary.r0, 4)) == (0.2609, 0.2611)
    assert (round(summary.transmissions), round(summary.transmissions / 1e7, 4)) == (4_758_850, 0.4759)
    # The slide sums values that were rounded day by day.
    assert (sum(map(round, run.recovered)), sum(map(round, run.deaths))) == (4_756_543, 2_372)
    assert (round(summary.recoveries, 2), round(summary.deaths, 2)) == (4_756_545.65, 2_379.46)
