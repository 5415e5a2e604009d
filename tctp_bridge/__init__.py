"""The least cost of every achievable finish date of a project schedule."""
