"""How a building has done beyond its R: by its criteria, and for its people and contents."""
