#include "core/operations/sources/tracing.h"

#include "core/geometry/epsilon.h"
#include "core/model/shape_kind.h"
#include "core/operations/sources/trace_words.h"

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
    std::vector<std::string> notices = noticesOn(result.survey, result.check);
    if (result.isLineArt)
        notices.emplace_back("its dark lines were traced, without their fills; Silhouette "
                             "(--silhouette) gives the outer edge");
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

} // namespace tawami
