"""The computations of `zanzon study`, which rerun the work of the papers."""
