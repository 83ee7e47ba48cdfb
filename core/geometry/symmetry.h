#pragma once

#include "core/geometry/affine.h"

#include <vector>

namespace tawami {

/// The turns and mirrors that leave a figure as it is.
struct Symmetry {
    static constexpr int kMostTurns = 64;

    Vec2 centre;
    /// A unit vector along one of its mirror lines.
    Vec2 axis{0, 1};
    /// How often it repeats about the centre. With mirrors, that is also how many lines there are.
    /// Without, it is at least 2.
    int turns = 1;
    bool hasMirrors = true;

    friend bool operator==(const Symmetry&, const Symmetry&) = default;

    /// All of them, the identity first.
    [[nodiscard]] std::vector<Affine> maps() const;
    /// The directions of its mirror lines.
    [[nodiscard]] std::vector<Vec2> mirrors() const;
};

/// Nothing if the map does not keep it, as a slant does not keep a mirror.
std::optional<Symmetry> transformed(Symmetry symmetry, const Affine& map);

} // namespace tawami
