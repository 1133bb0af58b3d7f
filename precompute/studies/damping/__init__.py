"""Three models of viscous damping side by side (Takeuchi and Marukawa 2007, section 3)."""
