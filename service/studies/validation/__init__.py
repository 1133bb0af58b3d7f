"""The tables and plots of `zanzon study validate`."""
