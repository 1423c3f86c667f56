"""Fishburn trees and Fishburn covers."""
