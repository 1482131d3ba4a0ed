"""Fit a normal distribution to values that are censored from above.

With mean h̄ and variance s² of the uncensored values, and the limit h_c, both fits are

    ĥ = h̄ + ζ (h_c − h̄),    σ̂² = s² + ζ (h_c − h̄)²,    ζ = Ω / (Ω + ξ),
    Ω = (1 − p̂) / p̂ · φ(ξ) / (1 − Φ(ξ)),

and differ only in ξ, the limit in standard units. The paper sets ξ = Φ⁻¹(p̂); the
maximum-likelihood fit solves for it.

References
----------
Cohen (1959), doi:10.1080/00401706.1959.10489859.
Salgado-García and Maldonado (2021), doi:10.1063/5.0032515.
"""

import math
from statistics import NormalDist
from typing import NamedTuple

_STANDARD = NormalDist()


class Normal(NamedTuple):
    mean: float
    sigma: float


def fit_censored(mean: float, variance: float, share: float, limit: float, fit: str) -> Normal:
    """Fit from the uncensored values' ``mean`` and ``variance``, and their ``share`` of all."""
    gap = limit - mean
    if share == 1 or gap <= 1e-12:  # all found, or all found right at the limit
        return Normal(mean, math.sqrt(variance))
    if fit == "paper":
        xi = _STANDARD.inv_cdf(share)
        omega = _STANDARD.pdf(xi) / share
    else:
        xi, omega = _solve_likelihood(variance / gap**2, share)
    zeta = omega / (omega + xi)
    return Normal(mean + zeta * gap, math.sqrt(variance + zeta * gap**2))


def _solve_likelihood(relative_variance: float, share: float) -> tuple[float, float]:
    """ξ and Ω where the likelihood is greatest: s² / (h_c − h̄)² = (1 − Ω (Ω + ξ)) / (Ω + ξ)²."""
    # Imported here because it would slow every start, and the default fit does without.
    from scipy.optimize import brentq
    from scipy.special import erfcx

    def omega_at(xi: float) -> float:
        return (1 - share) / share * math.sqrt(2 / math.pi) / float(erfcx(xi / math.sqrt(2)))

    def excess(xi: float) -> float:
        omega = omega_at(xi)
        # The absolute value keeps the sign positive where Ω + ξ < 0, so there is one root.
        return 1 - omega * (omega + xi) - relative_variance * (omega + xi) * abs(omega + xi)

    xi = brentq(excess, -30, 1 + 1 / math.sqrt(1 - share), xtol=1e-14, maxiter=500)
    return xi, omega_at(xi)
