"""Response without a time history: chapters 4 to 6 of Soeta 2024, whose equations are cited."""
