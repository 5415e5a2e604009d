"""Optimising with fuzzy or random durations and costs."""
