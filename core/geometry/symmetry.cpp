#include "core/geometry/symmetry.h"

#include "core/geometry/epsilon.h"

#include <algorithm>

namespace tawami {

std::vector<Affine> Symmetry::maps() const {
    std::vector<Affine> all{{}};
    for (int i = 1; i < turns; ++i)
        all.push_back(Affine::rotation(2 * std::numbers::pi * i / turns).about(centre));
    for (const Vec2 line : mirrors())
        all.push_back(
            Affine{2 * line.x * line - Vec2{1, 0}, 2 * line.y * line - Vec2{0, 1}, {}}.about(
                centre));
    return all;
}

std::vector<Vec2> Symmetry::mirrors() const {
    std::vector<Vec2> lines;
    for (int i = 0; hasMirrors && i < turns; ++i)
        lines.push_back(Affine::rotation(std::numbers::pi * i / turns).mapVector(axis));
    return lines;
}

std::optional<Symmetry> transformed(Symmetry symmetry, const Affine& map) {
    constexpr double kRounding = 1e-7;
    const std::optional<Affine> back = map.inverse();
    const auto staysRigid = [&](const Affine& own) {
        return std::abs(principalAxes(map * own * back.value_or(Affine{})).major - 1) < kRounding;
    };
    if (!back || !std::ranges::all_of(symmetry.maps(), staysRigid))
        return std::nullopt;
    symmetry.centre = map.map(symmetry.centre);
    symmetry.axis = normalized(map.mapVector(symmetry.axis));
    return symmetry;
}

} // namespace tawami
