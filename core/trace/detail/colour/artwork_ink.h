#pragma once

#include "core/trace/detail/colour/separation.h"

namespace tawami::trace_detail {

struct ArtworkInk {
    /// As in an InkMap.
    Grid<std::uint8_t> coverage;
    bool isLightOnDark = false;
    /// Most of the artwork is fills within dark lines, which are left as paper.
    bool isLineArt = false;
};

/// Artwork as a stencil maker would put it in one ink. What lies on paper is ink, and what lies
/// within ink or dark lines is paper. For a silhouette, all but the ground is ink. A heuristic.
ArtworkInk inkOfArtwork(const Separation& separation, bool isSilhouette);

} // namespace tawami::trace_detail
