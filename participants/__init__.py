"""What laboratories submit, and how."""
