"""Builds Gleitwerk for Windows, on Linux: a folder with its own Python, and the installer around it."""
