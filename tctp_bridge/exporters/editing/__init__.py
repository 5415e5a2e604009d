"""What the two project file writers share: editing XML in place, and moving work in time."""
