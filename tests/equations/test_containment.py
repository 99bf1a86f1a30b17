"""The equations of containment."""

import viraly
from tests.equations.harness import checks

BELL = viraly.Gaussian(15, 3)
STEP = viraly.Schedule(4.1 * 0.1, [viraly.Change(24, 2 * 0.02)])
SETTING = {"duration": viraly.Gaussian(15, 3, truncate=False), "population": 10_276_617, "initial": 4, "days": 119}
FREE = viraly.simulate(beta=4.1 * 0.1, **SETTING)
CONTAINED = viraly.simulate(beta=STEP, **SETTING)
ENDLESS = viraly.simulate(beta=STEP, duration=BELL, population=1e30, initial=4, days=900)
# With no transmission from the day of the change, all the case-days from then on are those owed.
STOPPED = viraly.simulate(
    beta=viraly.Schedule(4.1 * 0.1, [viraly.Change(24, 0)]), duration=BELL, population=1e30, initial=4, days=100
)
OWED = sum(STOPPED.active[24:])
# Fast outbreaks in a small population, where β, N and m change much from one day to the next.
RATES = [[(3 * day + shift) % 7 * size / 10 + 0.1 for day in range(13)] for shift in range(7) for size in (1, 2, 3)]
ABRUPT = [viraly.simulate(beta=rates, duration=2, population=100, initial=10, days=12) for rates in RATES]


@checks("step-change")
def test_step_change(eq):
    eq.holds(beta=CONTAINED.beta, h=4.1, p=0.1, h_2=2, p_2=0.02, d=24, t=range(60))


@checks("still-rising", equivalent={"t => t+1 #3": "N moves the way that keeps the inequality as it is"})
def test_still_rising(eq):
    eq.on_run(CONTAINED, t=range(1, 70))
    for run in ABRUPT:
        eq.on_run(run, t=range(10))


@checks("case-days")
def test_case_days(eq):
    eq.holds(Y=OWED, n=ENDLESS.new, s=lambda k: BELL.survival(int(k)), d=24)


@checks("cases-to-come")
def test_cases_to_come(eq):
    eq.holds(X=sum(ENDLESS.new[25:]), Y=OWED, h_2=2, p_2=0.02, T_bar=BELL.mean_days)


@checks("price-of-delay")
def test_price_of_delay(eq):
    rate = viraly.growth_rate(r=0.41 * BELL.mean_days, duration=BELL)
    for day in range(15, 30):
        eq.within(0.03).holds(N=FREE.active, g=rate, d=day, Delta_d=range(1, 31 - day))
