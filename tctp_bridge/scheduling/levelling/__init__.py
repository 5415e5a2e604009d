"""Schedule generation: dates for a plan that keep the hard limits on resources."""
