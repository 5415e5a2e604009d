"""Builds the time-indexed model of a problem.

`placements` finds the dates that a node can take, and `node_labels` and `summary_starts` make labels of them.
`whole_model` adds what limits or prices those dates, and `positions` puts it all into arrays.
"""
