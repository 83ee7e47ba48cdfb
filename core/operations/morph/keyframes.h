#pragma once

#include "core/operations/morph/morphing.h"

namespace tawami {

/// A shape whose points and paints go straight from each key to the next, as SVG and Lottie
/// animate. Its paths have the same segments, and its styles the same kinds of paint. It shows only
/// from its first key to its last.
struct KeyedShape {
    struct Key {
        double share = 0;
        Path path;
        Style style;
    };

    std::vector<Key> keys;
};

/// The morph, from the back to the front. Where circles make the outline, it has new shapes on each
/// of `frames` frames. Empty for one that has no outlines to show: of pictures, or of circles with
/// colours of their own. Throws Cancelled.
std::vector<KeyedShape> keyframesOf(const MorphAnimation& animation, Easing easing, int frames,
                                    const Progress& progress);

/// The time, from 0 to 1, at which the morph has come to `share`.
double timeAt(Easing easing, double share);

/// The inner control points of the Bézier curve from (0, 0) to (1, 1) that is the easing between
/// two shares.
std::array<Vec2, 2> easingBetween(Easing easing, double from, double to);

} // namespace tawami
