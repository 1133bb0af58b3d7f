"""What a sensor on the roof, with the one at the base, tells of a building."""
