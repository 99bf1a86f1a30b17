"""The general model's equations, transcribed plainly and slowly. It shares no code with the package."""

import math

from scipy.stats import norm


def survival(kind, mean, sd, days):
    """s_k for the ages 0 to `days`."""
    ages = range(days + 1)
    if kind == "fixed":
        return [float(k < mean) for k in ages]
    if kind == "geometric":
        return [(1 - 1 / mean) ** k for k in ages]
    longer = norm.sf(ages, mean, sd)
    # 1 − Σ F(j) over j = 1..k, written with the upper tail so that small shares keep their digits.
    return (longer + norm.cdf(0, mean, sd) if kind == "published" else longer / longer[0]).tolist()


def rate(t, beta, changes=(), season=None):
    """β_t, for changes given as (day, beta, ramp) and a season as (amplitude, peak day)."""
    begun = [change for change in changes if change[0] <= t]
    value = beta
    if begun:
        day, target, ramp = begun[-1]
        start = rate(day, beta, begun[:-1])
        value = target if t - day >= ramp else start + (target - start) * (t - day) / ramp
    if season:
        value *= 1 - season[0] * (1 - math.cos(2 * math.pi * (t - season[1]) / 365)) / 2
    return value


def simulate(rates, s, population, initial, latent, immune, imported):
    """The series by name, for one rate a day."""
    c, n, active, outgoing, m = [0.0], [initial], [initial], [0.0], [population * (1 - immune) - initial]
    for t in range(1, len(rates)):
        c.append(min(rates[t - 1] * active[t - 1] * m[t - 1] / population + imported, m[t - 1]))
        m.append(m[t - 1] - c[t])
        n.append(c[t - latent + 1] if t - latent + 1 > 0 else 0.0)
        active.append(sum(s[k] * n[t - k] for k in range(t + 1)))
        outgoing.append(sum((s[k - 1] - s[k]) * n[t - k] for k in range(1, t + 1)))
    return {"infected": c, "new": n, "active": active, "outgoing": outgoing, "susceptible": m}
