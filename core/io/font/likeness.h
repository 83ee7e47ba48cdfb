#pragma once

#include "core/geometry/path.h"

#include <span>
#include <string>

namespace tawami::font {

/// Compares handwriting with type. It is far too rough to read a letter, but over a page it tells
/// the right order and the right way up from wrong ones. A heuristic.
class Likeness {
public:
    /// Without a QGuiApplication there are no fonts, and nothing is like anything.
    Likeness(std::span<const Path> writing, std::span<const std::u32string> texts);

    /// From -1 to 1, and about 0 for a wrong pair. It is 0 for an empty outline.
    [[nodiscard]] double between(std::size_t outline, std::size_t text) const;

private:
    /// How much of the edge runs in each of four directions, in each of nine zones; and its size.
    using Features = std::array<double, 4 * 9 + 2>;

    static std::vector<Features> featuresOf(std::span<const Path> outlines);

    std::vector<Features> m_writing;
    std::vector<Features> m_type;
};

} // namespace tawami::font
