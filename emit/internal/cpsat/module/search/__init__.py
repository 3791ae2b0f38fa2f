"""Which models CP-SAT is given, in what order, and what its answers prove."""
