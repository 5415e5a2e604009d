"""A dated plan into MS Project XML."""
