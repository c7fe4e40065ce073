"""People, laboratories, sign-in and notices."""
