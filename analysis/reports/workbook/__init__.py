"""The edition's figures as a spreadsheet. No Django."""
