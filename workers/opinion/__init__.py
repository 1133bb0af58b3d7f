"""The second opinion on a result: R_dyn, and the scatter of R over variants of the model."""
