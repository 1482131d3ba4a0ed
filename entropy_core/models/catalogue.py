"""The models that the dashboard and ``timearrow simulate`` offer."""

from entropy_core.models import logistic, lorenz, manneville_pomeau, markov, three_state

OFFERS = {
    offer.name: offer
    for offer in (
        three_state.OFFER,
        three_state.N_STEP_OFFER,
        markov.OFFER,
        lorenz.OFFER,
        logistic.OFFER,
        manneville_pomeau.OFFER,
    )
}
