"""Which earlier values a signal's model needs, and in which direction it is the simpler.

Every channel starts with a line in the last value of each channel, and with curves in its own. The
other terms are tried by Rao's score statistic, and the best is added for as long as it raises the
model's evidence, in Laplace's approximation, by `PARSIMONY`.

References
----------
Kass and Raftery (1995), doi:10.1080/01621459.1995.10476572.
"""

from functools import partial

import numpy as np

from entropy_core.estimators.memory.markov_orders import PARSIMONY
from entropy_core.estimators.size import transition_model
from entropy_core.estimators.size.transition_model import Rows, Term, TransitionModel, Windows
from entropy_core.support.progress import Progress, run_together, share_of

_MOST_ADDED = 8  # terms for a channel: each slows every later step
_ROUGHLY = 2 * PARSIMONY  # the tolerance of these fits: what is left to gain is then under that


def choose_models(windows: Windows, progress: Progress) -> tuple[list[TransitionModel], bool]:
    """One for each channel, and whether they predict each value from those after it.

    The entropy production is the same either way, but shocks have a simple law in one way only.
    """
    (forward, forward_fit), (backward, backward_fit) = run_together(
        [partial(_fit_channels, each) for each in (windows, windows[::-1])], progress
    )
    return (backward, True) if backward_fit > forward_fit else (forward, False)


def _fit_channels(windows: Windows, progress: Progress) -> tuple[list[TransitionModel], float]:
    """With their log likelihood. A channel is also given the present of those before it."""
    models, total, channels = [], 0.0, range(windows.shape[1])
    for own in channels:
        report = share_of(progress, own / len(channels), (own + 1) / len(channels))
        known = [
            (each, lag) for lag in range(len(windows)) for each in channels if lag or each < own
        ]
        lines = [Term(transition_model.LINE, *each) for each in known if each[1] <= 1]
        model = TransitionModel.linear(windows, own, lines)
        model = model.adding(
            Term(role, own, 1) for role in (transition_model.CURVE, transition_model.SCALE)
        )
        model, densities, scores = transition_model.fit_transitions(
            model, windows, _ROUGHLY, report
        )
        candidates = [
            term
            for each, lag in known
            for role in (
                (transition_model.LINE, transition_model.CURVE, transition_model.SCALE)
                if each == own or lag <= 1
                else (transition_model.LINE,)
            )
            if (term := Term(role, each, lag)) not in model.terms
        ]
        if added := _worth_adding(model, candidates, windows, scores):
            model, densities, _ = transition_model.fit_transitions(
                model.adding(added), windows, _ROUGHLY, report
            )
        models.append(model)
        total += densities.sum(dtype=np.float64)
    return models, total


def _worth_adding(
    model: TransitionModel, candidates: list[Term], windows: Windows, scores: Rows
) -> list[Term]:
    blocks = [scores, *(transition_model.term_scores(each, windows, scores) for each in candidates)]
    ends = np.cumsum(list(map(len, blocks)))
    scores = np.vstack(blocks)
    whole = model.adding(candidates)
    information = whole.information(scores)
    gradient = scores.sum(axis=1) - whole.precisions * whole.parameters
    left = {term: slice(*ends[at : at + 2]) for at, term in enumerate(candidates)}

    def gain(term: Term) -> float:
        own = information[left[term], left[term]]
        cost = np.linalg.slogdet(own / whole.precisions[left[term]])[1]
        return float(gradient[left[term]] @ np.linalg.solve(own, gradient[left[term]]) - cost) / 2

    added: list[Term] = []
    taken = slice(ends[0])
    while left and len(added) < _MOST_ADDED:
        # Take out of the other terms what the last one explains.
        shares = np.linalg.solve(information[taken, taken], information[taken])
        gradient -= gradient[taken] @ shares
        information -= information[:, taken] @ shares
        if gain(best := max(left, key=gain)) < PARSIMONY:
            break
        added.append(best)
        taken = left.pop(best)
    return added
