"""Results in words that pages, drawings, reports, alerts and the terminal share."""
