"""The tasks of a Shop and its schedules, as plain data. A variable is its index."""
