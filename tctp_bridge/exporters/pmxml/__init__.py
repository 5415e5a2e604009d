"""A dated plan into Primavera P6 XML."""
