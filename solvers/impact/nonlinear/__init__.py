"""Fully nonlinear entry of a section: potential flow on the true contour and the true free surface.

x runs to the right and y up from the still level; the keel is at x = 0. Loads are per metre of length.
"""
