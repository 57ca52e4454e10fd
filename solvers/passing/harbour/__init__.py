"""Passing ships in a harbour of any plan: panels for the hulls, and long waves for the water between them."""
