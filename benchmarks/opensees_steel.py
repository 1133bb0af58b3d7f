"""A regular steel frame's sections as `explicit` ones, by formulas that Zanzon does not use."""

import re

import numpy as np

E, G = 205e6, 79e6  # kN/m2
STRENGTHS = {"SN400": (235e3, 215e3), "SN490": (325e3, 295e3), "H-SA700": (700e3, 700e3)}
SLAB = {"none": 1, "one_side": 1.5, "both_sides": 2}
DEFAULTS = {"rigid_zones": True, "p_delta": False, "post_yield_ratio": 0.01}


def as_explicit(building):
    """Each member of x gets a section of its own. No column or beam may be missing."""
    analysis = DEFAULTS | building.get("analysis", {})
    frames = [frame for frame in building.get("frames", []) if frame["direction"] == "x"]
    weight_above = np.cumsum([storey["weight_kn"] for storey in building["storeys"]][::-1])[::-1]
    area = sum(sum(frame["spans_m"]) * frame.get("tributary_width_m", 1) for frame in frames)
    sections = {}

    def rows(frame, key):
        spans = np.r_[0, frame["spans_m"], 0]
        shares = (spans[1:] + spans[:-1]) / 2 * frame.get("tributary_width_m", 1) / area
        shares = shares if key == "columns" else 0 * shares[1:]
        for row, weight in zip(frame[key], weight_above, strict=True):
            names = row if isinstance(row, list) else [row] * len(shares)
            first = len(sections) + 1
            for name, share in zip(names, shares, strict=True):
                section = building["sections"][name]
                sections[len(sections) + 1] = _explicit(section, share * weight, analysis)
            yield list(range(first, len(sections) + 1))

    frames = [f | {key: list(rows(f, key)) for key in ("columns", "beams")} for f in frames]
    return building | {"analysis": analysis, "frames": frames, "sections": sections}


def _explicit(section, axial_force, analysis):
    sizes = [float(each) / 1000 for each in re.findall(r"\d+", section["size"])]
    depth, width, web, flange = sizes if len(sizes) == 4 else (*sizes, sizes[2])
    strength = STRENGTHS[section["grade"]][flange > 0.04]
    web, clear = web * (1 if len(sizes) == 4 else 2), depth - 2 * flange
    area = 2 * width * flange + web * clear
    inertia = (width * depth**3 - (width - web) * clear**3) / 12
    modulus = width * flange * (depth - flange) + web * clear**2 / 4
    loaded = axial_force / strength
    if loaded <= web * clear:
        modulus -= loaded**2 / (4 * web)
    else:
        modulus = (area - loaded) / 2 * (depth - (area - loaded) / (2 * width))
    return {
        "ei_knm2": E * inertia * SLAB[section.get("slab", "none")],
        "ea_kn": E * area,
        "ga_kn": G * web * clear,
        "depth_mm": 1000 * depth,
        "hinge": {
            "yield_knm": strength * modulus,
            "post_yield_ratio": analysis["post_yield_ratio"],
        },
    }
