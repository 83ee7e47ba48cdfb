#pragma once

#include "core/morph/morph_guides.h"
#include "core/raster/picture.h"

namespace tawami {

/// One picture dissolving into another, while the guides warp both to the same pose.
class PictureMorph {
public:
    /// The frames cover `area`, with `resolution` pixels to a document pixel.
    PictureMorph(const Picture& source, const Picture& destination, MorphGuides guides,
                 const Rect& area, double resolution = 1);

    /// From the source at 0 to the destination at 1.
    [[nodiscard]] Picture at(double t) const;

private:
    class Layer;

    MorphGuides m_guides;
    Affine m_toDocument;
    std::array<std::shared_ptr<const Layer>, 2> m_layers;
};

} // namespace tawami
