"""What people do to editions. Pages and the API call the same functions."""
