"""The notebook's board: the game in Python, and a widget that only draws it and reports clicks."""
