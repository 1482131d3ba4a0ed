"""Analyse the Compare page's rows."""

from functools import partial

from entropy_core.analysis import check_analysable
from entropy_core.errors import InputError
from entropy_core.result import Analysis
from entropy_core.settings import Settings
from entropy_core.studies.compare.compared_rows import Compared, entry_name
from entropy_core.studies.compare.markov_controls import markov_surrogate
from pages.parts.compare import row_list
from pages.parts.compare.row_list import Entry
from pages.parts.server.cache import held
from pages.parts.server.jobs import Workbench
from pages.parts.sidebar.method_controls import chosen_seed
from pages.parts.state.sources import Loaded, load, source_key
from pages.parts.state.stages import Stages

Outcomes = dict[Entry, Compared | InputError]


def analyse_entries(settings: Settings, bench: Workbench) -> Outcomes:
    seed, censor_time = chosen_seed(), settings.censor_time

    def analyse(entry: Entry) -> Analysis:
        loaded = _load(entry, seed, bench)
        time = censor_time and min(censor_time, len(loaded.sequence) // 2)
        reversal = settings.reversal if settings.reversal in loaded.reversals else "time"
        return Stages(loaded, settings, bench).under(censor_time=time, reversal=reversal).result()

    def result(entry: Entry) -> Analysis:
        key = "compared", source_key(entry.source, seed), entry, settings
        return held(key, partial(analyse, entry), shared=entry.source.is_public)

    outcomes: Outcomes = {}
    for entry in row_list.entries():
        try:
            found = result(entry)
            original = None if entry.order is None else result(entry._replace(order=None))
            outcomes[entry] = Compared(entry_name(found, settings.reversal), found, original)
        except InputError as error:
            outcomes[entry] = error
    return outcomes


def _load(entry: Entry, seed: int, bench: Workbench) -> Loaded:
    loaded = load(entry.source, seed, bench)
    loaded = loaded.window(entry.record) if entry.record else loaded.counted(keep_copies=False)
    check_analysable(loaded.sequence)
    if entry.order is None:
        return loaded
    key = "control", loaded.key, entry.order, seed
    simulate = partial(markov_surrogate, loaded.sequence, entry.order, seed)
    control = bench.get(key, "Simulating a control", simulate, shared=entry.source.is_public)
    check_analysable(control)
    return Loaded(entry.source, key, control)


def label_of(entry: Entry, outcome: Compared | InputError) -> str:
    if isinstance(outcome, Compared):
        return outcome.name
    record = f", record {entry.record.record}" if entry.record else ""
    control = "" if entry.order is None else f": order-{entry.order} control"
    return entry.source.title + record + control
