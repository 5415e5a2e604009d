"""Writes invented projects the way MS Project and P6 save them.

It shares no code with tctp_bridge, so the stored dates are a real check of ours.
"""
