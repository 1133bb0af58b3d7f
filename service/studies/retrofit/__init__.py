"""The tables, the plots and the building file of `zanzon study retrofit`."""
