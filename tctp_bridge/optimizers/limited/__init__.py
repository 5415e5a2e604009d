"""The optimisers for problems with hard limits on resources."""
