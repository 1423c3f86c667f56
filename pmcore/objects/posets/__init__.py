"""Posets without 2+2, stored as their matrices."""

from pmcore.objects.posets.interval_order import IntervalOrder, UnlabeledIntervalOrder
from pmcore.objects.posets.order import Order

__all__ = ["IntervalOrder", "Order", "UnlabeledIntervalOrder"]
