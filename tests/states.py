"""States of a figure to try: the ends of each control, and seeded random combinations."""

import math
import random

from viraly.figures.kit import Choice, Day, Number, Rows, Switch


def ends(control):
    if isinstance(control, Number):
        return [control.low, control.high]
    if isinstance(control, Switch):
        return [False, True]
    if isinstance(control, Choice):
        return list(control.options)
    if isinstance(control, Day):
        return [None, 0, control.high]
    if isinstance(control, Rows):
        return [[], *([{field.name: ends(field)[end] for field in control.fields}] * control.most for end in (0, 1))]
    return []


def any_value(control, chance):
    if isinstance(control, Rows):
        return [{field.name: any_value(field, chance) for field in control.fields} for _ in range(chance.randrange(4))]
    if isinstance(control, Day):
        return chance.choice([None, chance.randrange(100)])
    if not isinstance(control, Number) or chance.random() < 0.25:
        return chance.choice(ends(control))
    if control.log:
        value = math.exp(chance.uniform(*map(math.log, control.span or ends(control))))
    else:
        value = chance.uniform(control.low, control.high)
    return min(max(round(value) if control.whole else float(f"{value:.3g}"), control.low), control.high)


def extreme_states(figure):
    return [{control.name: end} for control in figure.controls for end in ends(control)]


def random_states(figure, count):
    chance = random.Random(figure.name)
    return [{one.name: any_value(one, chance) for one in figure.controls if ends(one)} for _ in range(count)]
