#pragma once

#include "core/morph/piece.h"

namespace tawami::morph_detail {

/// The middle of a slender area, from the Delaunay triangles of its border: each triangle's circle
/// is a disc that just fits. Spurs into corners and serifs are left out.
struct MedialAxis {
    static constexpr int kNone = -1;
    /// For each side of a triangle, from corner k to the next, the disc beyond it.
    using Links = std::array<int, 3>;

    struct Disc {
        Vec2 centre;
        double radius = 0;
        /// Points of the border, clockwise.
        std::array<int, 3> corners{};
    };

    Ring border;
    /// For each point of the border, the next one, with the ink on its right.
    std::vector<int> following;
    std::vector<Disc> discs;
    /// A disc that is left out has none, and none lead to it.
    std::vector<Links> links;
};

inline int degreeOf(const MedialAxis::Links& links) {
    return static_cast<int>(links.size() - std::ranges::count(links, MedialAxis::kNone));
}

/// Nothing for an area that is all body, or whose border touches itself.
std::optional<MedialAxis> medialAxisOf(const MorphPiece& area);

} // namespace tawami::morph_detail
