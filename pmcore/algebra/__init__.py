"""Exact algebra: polynomials, power series, linear dependence, guessing equations, growth rates, and printing."""
