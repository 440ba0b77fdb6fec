"""Waiting papers → the queue, a paper's page and the reviewer's decisions."""
