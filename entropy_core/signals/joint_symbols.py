"""One symbol for the values of all channels at each step, and the rule that is automatic.

The joint alphabet is the product of the channels' own, and is mirrored channel by channel.
"""

from functools import reduce

import numpy as np

from entropy_core.errors import SettingError
from entropy_core.sequence import MAX_ALPHABET
from entropy_core.signals.symbolizers import Symbolized, Values, symbolize

AUTOMATIC = "auto"
AUTOMATIC_STEPS = "auto:updown"  # the values are tested too, but the symbols are their steps
TESTING_RULES = (None, AUTOMATIC, AUTOMATIC_STEPS)
MOST_CHANNELS = 4  # the most that leave each channel two bins within 27 joint symbols

_BINS = {1: 4, 2: 4, 3: 3, 4: 2}  # by the number of channels: 4, 16, 27 and 16 joint symbols
_FEW_VALUES = 10  # round: digits and rating scales are symbols already


def symbolize_channels(channels: Values, rule: str | None) -> tuple[Symbolized, str]:
    """``channels`` has a row for each. Also returns the rule that was used."""
    if rule == AUTOMATIC_STEPS:
        rule = "updown"
    if rule is None or rule == AUTOMATIC:
        bins = _BINS[len(channels)]
        most = _FEW_VALUES if len(channels) == 1 else bins
        is_few = all(
            np.unique(each[:10_000]).size <= most and np.unique(each).size <= most
            for each in channels
        )
        rule = "values" if is_few else f"quantile:{bins}"
    return reduce(_join, (symbolize(each, rule) for each in channels)), rule


def _join(first: Symbolized, second: Symbolized) -> Symbolized:
    lefts, rights = _alphabet(first), _alphabet(second)
    if (size := len(lefts) * len(rights)) > MAX_ALPHABET:
        raise SettingError(
            f"The channels together have {size:,} or more symbols, and at most {MAX_ALPHABET} are "
            "allowed. Choose fewer bins, such as quantile:3, or fewer channels."
        )

    def name(key: int) -> str:
        left, right = divmod(key, len(rights))
        return f"{first.name(lefts[left])}|{second.name(rights[right])}"

    def mirror(key: int) -> int:
        left, right = divmod(key, len(rights))
        mirrored = lefts.index(first.mirror(lefts[left])), second.mirror(rights[right])
        return mirrored[0] * len(rights) + rights.index(mirrored[1])

    keys = np.searchsorted(lefts, first.keys) * len(rights) + np.searchsorted(rights, second.keys)
    return Symbolized(keys, name, first.window, mirror)


def _alphabet(channel: Symbolized) -> list[int]:
    present = np.unique(channel.keys).tolist()
    return sorted({*present, *map(channel.mirror, present)})
