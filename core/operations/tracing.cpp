#include "core/operations/tracing.h"

#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/sampling.h"
#include "core/model/detail/shape_kind.h"

#include <numeric>

namespace tawami {

Object withTrace(Object object, const TraceSource& source, const Trace& result) {
    reshape(
        object,
        std::visit([&](const auto& shape) { return Shape(transformed(shape, source.toDocument)); },
                   result.shape));
    object.source = source;
    return object;
}

Document tracedDocument(const TraceSource& source, const Trace& result, std::string name) {
    Document document;
    document.setPage(source.toDocument.mapRect(source.imageArea()));
    document.setUnits(source.image->units);
    // Holes run the other way, so this rule fills the same, and parts that are dragged over each
    // other merge.
    const Style style{.fill = Colour{}, .fillRule = FillRule::NonZero};
    document.add(withTrace({.style = style, .name = std::move(name)}, source, result));
    return document;
}

std::size_t nodeCount(const Shape& shape) {
    std::size_t count = 0;
    withKind(shape, [&](const auto& kind, const auto& own) {
        kind.forEachNode(own, [&](std::size_t, std::size_t, Vec2) { ++count; });
    });

    return count;
}

std::vector<std::string> traceNotices(const Trace& result) {
    constexpr double kMostInk = 0.6;
    // Writing has far fewer for its size; grain and halftones have more.
    constexpr double kManyContours = 3000;
    constexpr double kSpeckPoints = 16;
    std::vector<std::string> notices;
    if (result.ruleCount > 0)
        notices.push_back(
            std::to_string(result.ruleCount) +
            " printed rules were left out; Keep rules (--keep-rules) traces them too");
    if (result.inkShare > kMostInk)
        notices.emplace_back("most of the image became ink; if that is the paper, try Invert "
                             "(--invert) or a higher Threshold (--threshold)");
    const auto specks = std::ranges::count_if(
        result.contours, [](const auto& points) { return points.size() < kSpeckPoints; });
    if (specks > kManyContours && 2 * specks > std::ssize(result.contours))
        notices.emplace_back(
            "most of the outlines are tiny, as grain is; a larger Specks (--speck) drops them");
    return notices;
}

double straighteningAngle(const Path& outline) {
    constexpr int kStepsEachWay = 150;
    constexpr double kStep = radiansFromDegrees(0.1);
    constexpr int kRows = 600;
    constexpr double kSamples = 40000;
    const Rect box = bounds(outline);
    const double size = length(box.size());
    if (size == 0)
        return 0;
    std::vector<std::vector<Vec2>> lines;
    double total = 0;
    for (const Contour& contour : outline.contours)
        total += polylineLength(lines.emplace_back(flattened(contour, size / kRows / 4)));
    std::vector<Vec2> points;
    for (const std::vector<Vec2>& line : lines)
        std::ranges::copy(evenlySpaced(line, 1 + static_cast<std::size_t>(
                                                     kSamples * polylineLength(line) / total)),
                          std::back_inserter(points));
    // Level writing piles its points into few rows.
    const auto pilingAt = [&](int step) {
        const Vec2 down = kRows / size * Vec2{std::sin(step * kStep), std::cos(step * kStep)};
        std::vector<double> rows(kRows + 3);
        for (const Vec2 point : points) {
            const double row = dot(point - box.centre(), down) + kRows / 2.0 + 1;
            rows[static_cast<std::size_t>(row)] += 1 - (row - std::floor(row));
            rows[static_cast<std::size_t>(row) + 1] += row - std::floor(row);
        }
        return std::inner_product(rows.begin(), rows.end(), rows.begin(), 0.0);
    };
    std::vector<double> pilings;
    for (int step = -kStepsEachWay; step <= kStepsEachWay; ++step)
        pilings.push_back(pilingAt(step));
    return kStep * (std::ranges::max_element(pilings) - pilings.begin() - kStepsEachWay);
}

} // namespace tawami
