"""What the pages and tasks of every app share."""
