"""`zanzon study retrofit`: ways to strengthen a gymnasium, after Takeuchi et al. (2010)."""
