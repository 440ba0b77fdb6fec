"""Uploads and typed quantities → files in the project folder."""
