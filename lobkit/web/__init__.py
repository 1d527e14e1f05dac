"""The web edition of the course."""
