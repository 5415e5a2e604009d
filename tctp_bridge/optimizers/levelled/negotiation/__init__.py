"""Turns the prices of a Lagrangian bound into a plan, by negotiated congestion (McMurchie and Ebeling 1995).

The work starts at the dates and modes that the prices favour, where it keeps every link but overloads the resources.
Path after path is then taken out and booked again at its cheapest (`rebooking`). An overload costs ever more, and most
where it has lasted longest, so work that has a cheap way round gives way to work that has none (`rounds`). `runs`
chooses the prices to start from. All this only suggests: the leveller dates every plan again by the real rules.
"""
