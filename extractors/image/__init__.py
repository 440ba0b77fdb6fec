"""A page's pixels → an upright, clean picture, its ink and its ruled boxes."""
