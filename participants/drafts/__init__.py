"""Work on a submission before it counts, kept as the text of form fields."""
