"""The panel method as the passing studies use it."""
