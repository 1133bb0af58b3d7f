"""`zanzon study steel-design`: the procedure joined with the criteria, its tables and its plots."""
