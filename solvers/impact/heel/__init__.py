"""The quick models for a section that is heeled, or whose two sides differ."""
