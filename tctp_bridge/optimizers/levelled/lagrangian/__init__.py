"""Bounds the cost of a deadline with a price on each resource in each tick (Möhring, Schulz, Stork and Uetz 2003).

`outline` states rules that every plan keeps, on one clock, and `charges` what every plan pays at the least. `dual` puts
prices in place of the capacities, the totals and the links outside a spanning forest, and `forest` solves what is left
exactly. Any prices give a lower bound. `ascent` seeks the best ones, and `runs` chooses the deadlines.

The dates and modes that the prices favour also show which work must be done early, so `negotiation` starts from them.
"""
