#pragma once

#include "core/raster/ink.h"

namespace tawami::raster_detail {

/// Whether the image seems to be light marks on a dark ground. A heuristic.
bool isPaperDark(const GreyImage& image);

/// How bright bare paper would be at each place. Dark paper is described in the negative.
class Paper {
public:
    /// Light changes gradually and ink suddenly, so the paper is whatever can be reached from its
    /// brightest part without a sudden step. Under thick strokes it is interpolated. A heuristic.
    static Paper estimate(const GreyImage& image, bool isDark);
    static Paper even(int brightness, bool isDark);

    [[nodiscard]] bool isDark() const { return m_isDark; }
    /// The standard deviation of bare paper, as a share of its brightness.
    [[nodiscard]] double noise() const { return m_noise; }

    [[nodiscard]] double brightnessAt(Pixel at) const;
    /// One over the brightness, for each pixel of a row.
    [[nodiscard]] std::vector<float> reciprocalsAlong(int y, int width) const;

private:
    Grid<float> m_blocks;
    int m_blockSize = 1;
    bool m_isDark = false;
    double m_noise = 0;
};

} // namespace tawami::raster_detail
