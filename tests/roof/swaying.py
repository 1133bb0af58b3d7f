"""Buildings of known period, whose roofs are worked out by modal superposition."""

import numpy as np
from scipy.signal import lfilter

from models.motion.signals import padded_spectrum


def shear_modes(storeys):
    """Frequency over the first, and participation at the roof, of a uniform shear building."""
    stiffness = 2 * np.eye(storeys) - np.eye(storeys, k=1) - np.eye(storeys, k=-1)
    stiffness[-1, -1] = 1
    squares, shapes = np.linalg.eigh(stiffness)
    return np.sqrt(squares / squares[0]), shapes[-1] * shapes.sum(axis=0)


# Of a uniform cantilever in bending, whose second mode is the easiest to take for the first.
WALL = np.array([1, 6.267, 17.55, 34.39]), np.array([1.566, -0.868, 0.509, -0.364])
FRAME = shear_modes(10)


def roof_of(ground, dt, period, modes=FRAME, damping=0.03):
    """Absolute acceleration."""
    spectrum, frequencies = padded_spectrum(ground, dt, round(2 * period / damping / dt))
    s = 1j * frequencies[:, np.newaxis] * period / modes[0]
    relative = -(s**2) / (1 + 2 * damping * s + s**2) @ modes[1]
    return np.fft.irfft(spectrum * (1 + relative))[: len(ground)]


def softening_roof_of(ground, dt, before, after, modes=FRAME, damping=0.03):
    """The period goes from `before` to `after` while 10 to 70 % of the energy arrives."""
    energy = np.cumsum(ground**2)
    periods = np.interp(energy / energy[-1], [0.1, 0.7], [before, after])
    ratios, participations = (each[:3] for each in modes)
    state, roof = np.zeros(len(ratios), complex), np.empty(len(ground))
    damped = np.sqrt(1 - damping**2)
    sway, speed = state.real, state.real
    for step, period in enumerate(periods):  # exact for a train of impulses
        omega = 2 * np.pi / period * ratios
        speed = speed - ground[step] * dt / 2
        roof[step] = participations @ (-2 * damping * omega * speed - omega**2 * sway)
        speed = speed - ground[step] * dt / 2
        pole = omega * (-damping + 1j * damped)
        state = (sway - 1j * (speed + damping * omega * sway) / pole.imag) * np.exp(pole * dt)
        sway, speed = state.real, (pole * state).real
    return roof + (1 - participations.sum()) * ground


def earthquake(seed=0, peak=1.0, dt=0.01, before=20, after=40):
    """Weak first waves, ten strong seconds, and a coda."""
    times = np.arange(0, before + 10 + after, dt)
    corners = [0, before - 1, before, before + 10, before + 14, times[-1]]
    envelope = np.interp(times, corners, [0.04, 0.04, 1, 1, 0.06, 0.02])
    white = np.random.default_rng(seed).normal(size=len(times))
    ground = envelope * lfilter([1], [1, -2 * np.exp(-25 * dt), np.exp(-50 * dt)], white)
    return peak * ground / np.abs(ground).max()


def noisy(series, level, seed=1):
    return series + np.random.default_rng(seed).normal(0, level, len(series))
