"""Sources whose entropy rates are known."""

from entropy_core.models.logistic import LogisticMap
from entropy_core.models.lorenz import LorenzMap
from entropy_core.models.manneville_pomeau import MannevillePomeauMap
from entropy_core.models.markov import MarkovChain
from entropy_core.models.three_state import ThreeStateChain

# In the order of the dashboard's menu. Each one's module has its OFFERS.
__all__ = [  # noqa: RUF022
    "ThreeStateChain",
    "MarkovChain",
    "LorenzMap",
    "LogisticMap",
    "MannevillePomeauMap",
]
