"""A regional earthquake: every building gets its record at once."""
