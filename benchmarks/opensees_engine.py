"""OpenSeesPy, or the module that OPENSEES_MODULE names: xara's has the same commands."""

import os
from importlib import import_module

ops = import_module(os.environ.get("OPENSEES_MODULE", "openseespy.opensees"))
