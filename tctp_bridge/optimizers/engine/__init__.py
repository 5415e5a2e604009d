"""The parts of the `auto` and `exact` optimisers."""
