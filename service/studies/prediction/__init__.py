"""The tables and plots of `zanzon study predict`."""
