"""Frozen, validated data. Time is whole minutes and money is whole cents."""
