"""Optimisers side by side, and the tuning of one."""
