"""The forms of the records and of their parts. The admin classes lay them out."""
