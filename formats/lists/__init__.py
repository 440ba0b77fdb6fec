"""Users' tables → quantities, deliveries, bids and purchases."""
