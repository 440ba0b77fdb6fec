"""A picture → lines of text with their places, and a second reading of what decides money."""
