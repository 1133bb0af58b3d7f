"""What the demo's sensors feel: quiet, a main shock, a lull, an aftershock, and quiet for good."""

import time

import numpy as np

from models.motion.code_waves import DT_S
from models.motion.orientation import EAST, NORTH
from models.motion.record import Component, Record
from service.demo.portfolio import Site
from service.replay.playback import Playback
from service.replay.sensor import NOISE_M_S2
from service.simulation import DURATION_S, very_rare_earthquake

SHOCKS = 2
LEAD_S = 30  # to open the link in
HOLD_S = 10  # the least quiet that a sensor may take for the end of a shaking
_LULL_S = 25

# From the beginning of the main shock.
AFTERSHOCK_AT_S = DURATION_S + _LULL_S
END_S = AFTERSHOCK_AT_S + DURATION_S + HOLD_S


def motion_at(site: Site) -> Record:
    wave = very_rare_earthquake()
    # Without its noise, a sensor would be taken for a dead one.
    lull = np.random.default_rng(0).normal(0, NOISE_M_S2, (2, round(_LULL_S / DT_S)))
    east, north = np.hstack([site.main_shock * wave, lull, site.aftershock * wave[::-1]])
    components = Component("east", east, DT_S, EAST), Component("north", north, DT_S, NORTH)
    return Record("simulated", components)


def in_real_time() -> Playback:
    return Playback(lead_s=LEAD_S)


def at_once() -> Playback:
    """The whole of it, as if it had just ended."""
    tail_s = 2 * HOLD_S
    start_s = round(time.time()) - END_S - tail_s
    return Playback(lead_s=LEAD_S, tail_s=tail_s, start_s=start_s, speed=1000)
