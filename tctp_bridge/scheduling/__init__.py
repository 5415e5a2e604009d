"""The model as arrays, and the kernels that date a plan."""
