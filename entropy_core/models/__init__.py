"""Sources whose entropy rates are known: one module for each, which ends with its OFFERS."""

from entropy_core.models import logistic, lorenz, manneville_pomeau, markov, three_state
from entropy_core.models.base import Offer
from entropy_core.models.logistic import LogisticMap
from entropy_core.models.lorenz import LorenzMap
from entropy_core.models.manneville_pomeau import MannevillePomeauMap
from entropy_core.models.markov import MarkovChain
from entropy_core.models.three_state import ThreeStateChain

__all__ = ["LogisticMap", "LorenzMap", "MannevillePomeauMap", "MarkovChain", "ThreeStateChain"]

# For the dashboard's menu, in this order, and for ``timearrow simulate``.
OFFERS: dict[str, Offer] = {
    offer.name: offer
    for module in (three_state, markov, lorenz, logistic, manneville_pomeau)
    for offer in module.OFFERS
}
