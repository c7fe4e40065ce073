"""The pilot's texts: their tree, their Markdown and their live figures. No Django."""
