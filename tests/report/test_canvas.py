import io

import numpy as np
import pytest
from PIL import Image

from workbench.plotting import canvas, png_file


def test_pillow_reads_back_the_pixels_and_the_resolution():
    pixels = np.random.default_rng(0).integers(0, 256, (7, 5, 4), dtype=np.uint8)
    image = Image.open(io.BytesIO(png_file.encode(pixels, 160)))
    assert np.array_equal(image, pixels)
    assert image.info["dpi"] == pytest.approx((160, 160), abs=0.02)


@pytest.mark.parametrize("has_legend", [False, True])
def test_a_chart_is_laid_out_as_by_matplotlibs_constrained_layout(has_legend):
    def boxes(engine):
        with canvas.drawing():
            figure, axes = canvas.chart("A title\nof two lines", "Across (mm)", "Up (N)")
            if engine:
                figure.set_layout_engine(engine)
            axes.plot([0, 1], [-120_000, 3], label="A curve")
            if has_legend:
                canvas.legend(figure)
            canvas.mark_margin(figure, "load case wind")
            canvas.png(figure)
            shown = axes, axes.xaxis.label, axes.yaxis.label, figure.texts[0]
            return np.array([each.get_window_extent().extents for each in shown])

    assert boxes(None) == pytest.approx(boxes("constrained"), abs=1)  # Pixels.
