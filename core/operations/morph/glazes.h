#pragma once

#include "core/metaball/metacircles.h"
#include "core/model/style.h"

namespace tawami {

/// The colours that metacircles blend, as vector paints: a plain colour, and over it a round
/// gradient for each other circle that has ink to give.
using Coats = std::vector<Paint>;

/// How far they miss: the mean over the shape of the worst channel, in levels of 255. `plain` is
/// for circles without a colour.
double errorOf(const Coats& coats, const Metacircles& shape, Colour plain);

/// Fits the coats to one frame after another. Each fit starts from the one before, so that the
/// gradients move smoothly. The frames must have the same circles, in one order.
class Glazier {
public:
    Coats glaze(const Metacircles& shape, Colour plain);

    /// A gradient that is opaque up to `core` of its radius, and then falls to nothing. Lengths are
    /// in radii of its circle, from that circle's centre.
    struct Glaze {
        Vec2 centre;
        double radius = 0.85;
        double core = 0.6;
        double opacity = 1;
    };

private:
    std::vector<Glaze> m_glazes;
};

} // namespace tawami
