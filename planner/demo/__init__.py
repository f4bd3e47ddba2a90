"""A synthetic plan of each kind, to try the product on."""
