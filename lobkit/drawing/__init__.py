"""Shapes, axes, text, style and two back ends. Nothing here knows of scheduling."""
