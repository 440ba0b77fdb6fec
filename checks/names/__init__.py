"""Names as read → the supplier, vehicle, site or position that they mean."""
