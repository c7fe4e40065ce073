"""What two or more apps need. It knows nothing of comparisons."""
