"""Sources whose entropy rates are known."""

from entropy_core.models.three_state import ThreeStateChain

__all__ = ["ThreeStateChain"]
