"""What a site administrator does. None of it shows a comparison or gives a way into another's account."""
