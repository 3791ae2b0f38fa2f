"""What the user has passed, and what the user's model says."""
