"""Methods that search for the time-cost front, behind one protocol."""
