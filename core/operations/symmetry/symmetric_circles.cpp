#include "core/operations/symmetry/symmetric_circles.h"

#include <algorithm>

namespace tawami {

namespace {

/// As a share of a circle's reach: centres this near are one.
constexpr double kSameCentreShare = 0.04;

bool liesAt(const Metacircle& circle, Vec2 centre) {
    return distance(circle.centre, centre) <= kSameCentreShare * circle.radius;
}

/// On the lines that `old` lies on.
Metacircle keptOnLinesOf(const Metacircle& old, Metacircle circle, std::span<const Affine> maps) {
    Vec2 sum;
    double count = 0;
    for (const Affine& map : maps) {
        if (liesAt(old, map.map(old.centre))) {
            sum += map.map(circle.centre);
            ++count;
        }
    }
    circle.centre = sum / count;
    return circle;
}

} // namespace

Metacircles withCirclesRepeated(const Metacircles& before, Metacircles after,
                                const Symmetry& symmetry) {
    const std::vector<Affine> maps = symmetry.maps();
    const auto isImage = [](const Metacircle& source, const Affine& map, const Metacircle& other) {
        return liesAt(other, map.map(source.centre)) &&
               std::abs(other.radius - source.radius) <= kSameCentreShare * source.radius &&
               other.density * source.density > 0;
    };
    std::vector<Metacircle>& circles = after.circles;
    if (circles.size() < before.circles.size()) {
        for (const Metacircle& old : before.circles) {
            if (std::ranges::count(circles, old) == 0)
                std::erase_if(circles, [&](const Metacircle& other) {
                    return std::ranges::any_of(
                        maps, [&](const Affine& map) { return isImage(old, map, other); });
                });
        }
        return after;
    }
    const std::vector<Metacircle> edited = circles;
    std::vector<bool> isSettled(edited.size());
    for (std::size_t i = 0; i < edited.size(); ++i) {
        const bool isNew = i >= before.circles.size();
        if (isSettled[i] || (!isNew && edited[i] == before.circles[i]))
            continue;
        const Metacircle source = circles[i] =
            keptOnLinesOf(isNew ? edited[i] : before.circles[i], edited[i], maps);
        const auto firstAdded = std::ssize(circles);
        for (const Affine& map : maps) {
            Metacircle image = source;
            image.centre = map.map(source.centre);
            const auto isThere = [&](const Metacircle& other) {
                return liesAt(other, image.centre);
            };
            if (isNew && !isThere(source) &&
                std::none_of(circles.begin() + firstAdded, circles.end(), isThere))
                circles.push_back(image);
            for (std::size_t j = 0; !isNew && j < before.circles.size(); ++j) {
                if (isImage(before.circles[i], map, before.circles[j])) {
                    circles[j] = image;
                    isSettled[j] = true;
                }
            }
        }
    }
    return after;
}

} // namespace tawami
