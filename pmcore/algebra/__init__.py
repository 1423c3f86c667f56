"""Exact algebra: polynomials, power series, linear dependence, guessing equations, and growth rates."""
