#pragma once

#include "core/raster/ink.h"

namespace tawami::trace_detail {

/// The darkest pixel within a click's reach of a place; the nearest among equals.
std::optional<Pixel> darkestNear(const GreyImage& darkness, Vec2 place);

/// An image of the same size as its ink, which is what covers more than `level`.
struct InkedImage {
    const GreyImage& greys;
    bool isLightOnDark = false;
    double level = 0.5;
};

/// Something in the image that is not ink yet.
struct FaintMark {
    std::vector<Pixel> pixels;
    /// In levels: the darkness of the paper around it, and how much darker it is.
    double paper = 0;
    double depth = 0;
};

/// Finds marks by the simplest means: each is what is over half as dark as its darkest place.
class MarkFinder {
public:
    MarkFinder(InkMap& ink, const InkedImage& image);

    /// Nothing if there is none, or it is ink already, or it was looked at before.
    std::optional<FaintMark> at(Vec2 place);
    void restore(const FaintMark& mark);

    [[nodiscard]] const GreyImage& darkness() const { return m_darkness; }
    [[nodiscard]] bool isInk(Pixel pixel) const { return m_ink.coverage[pixel] > 255 * m_level; }
    /// From 0 on its paper to 1 at its darkest.
    [[nodiscard]] double shareOf(const FaintMark& mark, Pixel pixel) const {
        return (m_darkness[pixel] - mark.paper) / mark.depth;
    }

private:
    InkMap& m_ink;
    double m_level;
    GreyImage m_darkness;
    Mask m_taken;
};

} // namespace tawami::trace_detail
