"""The models that the dashboard and ``timearrow simulate`` offer."""

from importlib import import_module

from entropy_core import models
from entropy_core.models.base import Offer

OFFERS: dict[str, Offer] = {
    offer.name: offer
    for name in models.__all__
    for offer in import_module(getattr(models, name).__module__).OFFERS
}
