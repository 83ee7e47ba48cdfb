#pragma once

#include "core/morph/detail/coincidence.h"

namespace tawami::morph_detail {

/// Ways for some pieces to change into others without moving.
struct Wipes {
    Ends pieces;
    std::vector<Way> ways;
};

/// Takes the pieces out of `ends` that share some outline with the other end, and those of their
/// colour that lie over them. There are no ways unless an area is among the first. With
/// `growsBadges`, a round mark is left to grow by itself.
Wipes takeWipes(Ends& ends, const std::array<std::vector<Overlap>, 2>& overlaps, double size,
                bool growsBadges);

} // namespace tawami::morph_detail
