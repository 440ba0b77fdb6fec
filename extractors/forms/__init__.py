"""What is known of a supplier's form → where its fields stand on another scan."""
