"""Short sequences as coloured strips of HTML."""

import math
from collections.abc import Sequence

from entropy_core.output.charts.style import NEUTRAL, SYMBOL_COLOURS, TONES, translucent
from entropy_core.studies.lesson import STRIP_WORD_LENGTH, WordSearch

_BAND = "font-size:0.85rem;white-space:nowrap;text-align:center;border-radius:3px"


def strip_html(symbols: Sequence[int], above: Sequence[str] = (), below: Sequence[str] = ()) -> str:
    """The symbols in the grid's second row, with any bands around them."""
    cells = "".join(
        f'<div style="grid-row:2;background:{SYMBOL_COLOURS[symbol]};color:#111;'
        f'text-align:center;padding:0.3rem 0">{symbol}</div>'
        for symbol in symbols
    )
    return (
        f'<div class="strip{" long" * (len(symbols) > 24)}" tabindex="0">'
        f'<div style="display:grid;gap:3px 1px;min-width:{0.9 * len(symbols):.0f}rem;'
        f"max-width:{3 * len(symbols)}rem;"
        f'grid-template-columns:repeat({len(symbols)},minmax(0,1fr))">'
        f"{''.join(above)}{cells}{''.join(below)}</div></div>"
    )


def search_html(search: WordSearch) -> str:
    """The sample words, the chosen one, its censoring window and its two first matches."""
    size, window = len(search.symbols), search.window

    def band(row: int, start: int, width: int, text: str, look: str) -> str:
        columns = f"{start + 1}/{min(start + width, size) + 1}"
        return f'<div style="grid-row:{row};grid-column:{columns};{_BAND};{look}">{text}</div>'

    word = search.symbols[search.start : search.start + STRIP_WORD_LENGTH]
    chosen = range(search.start, search.start + len(word))
    above = [
        band(1, start, 1, "▼", f"color:{NEUTRAL}") for start in search.starts if start not in chosen
    ]
    above.append(band(1, search.start, len(word), "<b>word</b>", f"border:2px solid {NEUTRAL}"))
    caption = f"censoring window: a match must begin within these {len(window)} places"
    below = [band(3, window.start, len(window), caption, f"background:{translucent(NEUTRAL, 0.2)}")]
    for row, (direction, time) in enumerate(search.times.items(), 4):
        colour = TONES[direction].colour
        spelled = "".join(map(str, word if direction == "forward" else word[::-1]))
        name = "the word" if direction == "forward" else "its reversal"
        if math.isfinite(time):
            place = window.start + int(time) - 1
            below.append(
                band(row, place, len(word), spelled, f"background:{translucent(colour, 0.55)}")
            )
            outcome, start = f"{name}: time {time:.0f}", place + len(word)
        elif math.isinf(time):
            outcome = f"{name}, {spelled}, is not found in the window: censored"
            start = window.start
        else:
            outcome, start = f"{name} runs off the end, and is left out", window.start
        below.append(
            band(row, start, size, outcome, f"color:{colour};text-align:left;padding-left:0.3rem")
        )
    return strip_html(search.symbols, above, below)
