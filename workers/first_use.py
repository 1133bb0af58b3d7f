"""Loading what a record would otherwise load when it first comes. The solver has its own."""

import io
from functools import cache
from importlib import import_module

import numpy as np
from sqlalchemy.orm import configure_mappers

from models.language import in_language
from models.motion.quality import MISSED_BEFORE


@cache
def load_ahead() -> None:
    """The commands leave these to their first use, since most need none of them."""
    import obspy

    file = io.BytesIO()  # ObsPy finds a format's reader only when it is asked for
    obspy.Trace(np.zeros(2, np.int32)).write(file, "MSEED")
    obspy.read(io.BytesIO(file.getvalue()), "MSEED", check_compression=False)
    import_module("pymseed")
    import_module("numpy.fft")
    in_language("ja", MISSED_BEFORE)  # any phrase loads the catalogue
    configure_mappers()
