"""Signals and hidden chains whose reversibility is known. Each takes a size and a generator."""

from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter, sawtooth

_SETTLING = 500


def linear(coefficients, shocks, size, rng):
    """Autoregressive, with ``shocks`` naming a method of the generator and its arguments."""
    noise = getattr(rng, shocks[0])(*shocks[1:], size=size + _SETTLING)
    return lfilter([1], [1, *-np.array(coefficients)], noise - noise.mean())[_SETTLING:]


def gaussian(coefficient, size, rng):
    return linear([coefficient], ["normal"], size, rng)


def iterated(step, size, rng):
    """``step`` takes the last value, the last shock and a new shock."""
    values, value, last = [], 0.0, 0.0
    for shock in rng.normal(size=size + _SETTLING).tolist():
        value, last = step(value, last, shock), shock
        values.append(value)
    return np.array(values[_SETTLING:])


def noisy_henon(size, rng):
    values = list(rng.uniform(0, 0.1, 2))
    for _ in range(size + _SETTLING):
        values.append(1 - 1.4 * values[-1] ** 2 + 0.3 * values[-2])
    return rng.normal(values[-size:], np.std(values[-size:]))


def garch(usual, after_falls, size, rng):
    values, variance = [], 1.0
    for shock in rng.normal(size=size + _SETTLING).tolist():
        values.append(value := variance**0.5 * shock)
        variance = 0.03 + (usual + after_falls * (value < 0)) * value**2 + 0.87 * variance
    return np.array(values[_SETTLING:])


def triangle(rising, size, rng, period=80, noise=0.8):
    phase = rng.random() + np.cumsum(rng.normal(1 / period, 0.3 / period, size))
    return rng.normal(3**0.5 * sawtooth(2 * np.pi * phase, rising), noise)


def echo(size, rng):
    shocks = rng.normal(size=size + 7)
    return shocks[7:] + 0.12 * shocks[:-7] ** 2


def shot_noise(size, rng):
    pulses = (rng.random(size + _SETTLING) < 0.02) * rng.exponential(2, size + _SETTLING)
    return rng.normal(lfilter([1], [1, -0.9], pulses)[_SETTLING:], 1)


def fractional_noise(size, rng, hurst=0.9):
    """By circulant embedding."""
    covariances = np.diff(np.abs(np.arange(-1.0, size + 2)) ** (2 * hurst), 2) / 2
    spectrum = np.fft.rfft(np.append(covariances, covariances[-2:0:-1])).real
    return np.fft.irfft(np.sqrt(spectrum) * np.fft.rfft(rng.normal(size=2 * size)))[:size]


def double_well(size, rng):
    values, value = [], 1.0
    steps, allowances = rng.normal(0, 0.5, size + _SETTLING), rng.exponential(size=size + _SETTLING)
    for step, allowed in zip(steps.tolist(), allowances.tolist(), strict=True):
        if 2 * ((value + step) ** 2 - 1) ** 2 - 2 * (value**2 - 1) ** 2 < allowed:
            value += step
        values.append(value)
    return np.array(values[_SETTLING:])


def rotation(angle, size, rng, memory=0.8):
    shocks = rng.normal(size=(size + _SETTLING, 2)) @ [1, 1j]
    values = lfilter([1], [1, -memory * np.exp(1j * angle)], shocks)[_SETTLING:]
    return np.column_stack([values.real, values.imag])


def rotation_production(angle, memory=0.8):
    return 4 * memory**2 * np.sin(angle) ** 2 / (1 - memory**2)


def correlated_channels(count, size, rng):
    """Mixtures of reversible signals with unlike memories."""
    parts = [gaussian(each, size, rng) for each in (0.9, 0.5, 0.0, -0.4)[:count]]
    return np.column_stack(parts) @ (np.eye(count) + 0.8)


class Case(NamedTuple):
    source: object
    size: int


STANDARD = {
    "AR(1) 0.6, gamma shocks": Case(partial(linear, [0.6], ["gamma", 12]), 1_000),
    "AR(1) 0.6, uniform shocks": Case(partial(linear, [0.6], ["uniform"]), 500),
    "AR(1) 0.7, Student shocks": Case(partial(linear, [0.7], ["standard_t", 4]), 1_000),
    "threshold AR(1)": Case(
        partial(iterated, lambda x, _, e: (0.6 if x < 0 else -0.1) * x + e), 1_000
    ),
    "Hénon map in noise": Case(noisy_henon, 2_000),
    "GARCH with leverage": Case(partial(garch, 0.02, 0.16), 4_000),
    "uneven triangle wave in noise": Case(partial(triangle, 0.3), 4_000),
    "squared echo after 7 steps": Case(echo, 2_000),
}
FURTHER = {
    "AR(1) 0.95, gamma shocks": Case(partial(linear, [0.95], ["gamma", 12]), 500),
    "AR(1) −0.6, Laplace shocks": Case(partial(linear, [-0.6], ["laplace"]), 500),
    "cyclic AR(2), gamma shocks": Case(partial(linear, [1.6, -0.9], ["gamma", 4]), 1_000),
    "cyclic AR(2), uniform shocks": Case(partial(linear, [1.2, -0.7], ["uniform"]), 1_000),
    "bilinear": Case(partial(iterated, lambda x, last, e: (0.3 + 0.15 * last) * x + e), 1_000),
    "ARCH(1)": Case(partial(iterated, lambda x, _, e: (1 + 0.7 * x * x) ** 0.5 * e), 2_000),
    "shot noise": Case(shot_noise, 4_000),
    "slow triangle wave": Case(partial(triangle, 0.35, period=300, noise=0.3), 4_000),
}
REVERSIBLE_SIGNALS = {
    "Cauchy noise": lambda size, rng: rng.standard_cauchy(size),
    "AR(1) 0.95": partial(gaussian, 0.95),
    "AR(1) 0.8, rounded": lambda size, rng: np.round(gaussian(0.8, size, rng)),
    "AR(1) 0.8, exponential": lambda size, rng: np.exp(gaussian(0.8, size, rng)),
    "cyclic AR(2)": partial(linear, [1.6, -0.9], ["normal"]),
    "fractional noise, H = 0.9": fractional_noise,
    "stochastic volatility": lambda size, rng: rng.normal(
        0, np.exp(0.2 * gaussian(0.95, size, rng))
    ),
    "even triangle wave": partial(triangle, 0.5),
    "double well": double_well,
    "random walk": lambda size, rng: np.cumsum(rng.normal(size=size)),
    "2 correlated channels": partial(correlated_channels, 2),
    "4 correlated channels": partial(correlated_channels, 4),
}
