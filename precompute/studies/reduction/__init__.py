"""A storey model from a frame (Soeta 2024, chapter 3), and how well it stands for the frame."""
