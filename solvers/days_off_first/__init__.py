"""Days off first, then shifts (Van Veldhoven, Post, Van der Veen and Curtois)."""
