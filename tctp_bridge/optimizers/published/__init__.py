"""The crisp methods of the literature, each as its paper defines it. See docs/methods.md."""
