"""The palette stays distinct for color-blind readers, and readable under black text."""

from itertools import combinations

import numpy as np
import pytest

from pmcore.drawing.colors import PALETTE

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISIONS = {
    "normal": np.eye(3),
    "protan": [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
    "deutan": [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.011820, 0.042940, 0.968881]],
    "tritan": [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.303900]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def linear(color):
    channels = np.array(list(bytes.fromhex(color[1:]))) / 255
    return np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)


def lab(color, vision):
    x, y, z = np.cbrt(TO_XYZ @ np.clip(vision @ linear(color), 0, 1) / TO_XYZ.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def least_difference(colors, vision):
    """In CIELAB, where about 2.3 can just be noticed."""
    return min(np.linalg.norm(lab(a, vision) - lab(b, vision)) for a, b in combinations(colors, 2))


@pytest.mark.parametrize("vision", VISIONS)
def test_any_two_colors_differ(vision):
    assert least_difference(PALETTE, VISIONS[vision]) > 8


def test_the_simulation_confuses_red_and_green():
    assert least_difference(["#cc7766", "#88993f"], VISIONS["normal"]) > 40
    assert least_difference(["#d08050", "#90a050"], VISIONS["deutan"]) < 8


def test_black_text_and_a_dark_page_stand_out_against_each():
    def luminance(color):
        return TO_XYZ[1] @ linear(color) + 0.05

    assert all(luminance(color) / luminance("#000000") > 7 for color in PALETTE)
    assert all(luminance(color) / luminance("#1e2129") > 4.5 for color in PALETTE)
