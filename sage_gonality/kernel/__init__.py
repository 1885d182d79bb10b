"""The compiled inner loops. They know nothing of Sage or of theorems."""
