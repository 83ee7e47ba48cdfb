#include "core/geometry/validity.h"

#include <stdexcept>

namespace tawami {

void checkFinite(std::initializer_list<double> numbers) {
    if (!std::ranges::all_of(numbers, [](double number) { return std::isfinite(number); }))
        throw std::invalid_argument("a number is not finite");
}

void checkTolerance(std::optional<double> tolerance) {
    if (tolerance && (*tolerance <= 0 || !std::isfinite(*tolerance)))
        throw std::invalid_argument("the tolerance must be positive");
}

Path checked(Path path) {
    std::erase_if(path.contours, [](const Contour& contour) { return contour.segments.empty(); });
    forEachSegment(path, [](const Bezier& curve, std::size_t, std::size_t) {
        for (const auto& [position, weight] : curve.controls())
            checkFinite({position.x, position.y, weight});
        if (!isBounded(curve))
            throw std::invalid_argument("a curve runs to infinity");
    });
    return path;
}

} // namespace tawami
