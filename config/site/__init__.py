"""Pages that draw on every app: home, overview, navigation, health and errors."""
