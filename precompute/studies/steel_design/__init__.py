"""The design procedure of Sato et al. 2014, for a steel frame with buckling-restrained braces."""
