#pragma once

#include "core/model/document.h"

namespace tawami {

/// What an object can do beyond being a path.
enum class Ability : unsigned char {
    Text,
    LiveShape,
    Trace,
    PenStroke,
    Metacircles,
    Spline,
    Glyph,
    Symmetry,
    Pins
};

/// The abilities that fewer objects have after an edit. An edit that only deletes takes none, since
/// the objects are plainly gone.
std::vector<Ability> abilitiesLost(const Document& before, const Document& after);

} // namespace tawami
