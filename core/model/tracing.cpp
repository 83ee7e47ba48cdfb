#include "core/model/tracing.h"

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
    // Holes run the other way, so this rule fills the same, and parts that are dragged over each
    // other merge.
    const Style style{.fill = Colour{}, .fillRule = FillRule::NonZero};
    document.add(withTrace({.style = style, .name = std::move(name)}, source, result));
    return document;
}

std::size_t nodeCount(const Shape& shape) {
    std::size_t count = 0;
    if (const auto* path = std::get_if<Path>(&shape)) {
        for (const Contour& contour : path->contours)
            count += contour.nodeCount();
    } else if (const auto* splines = std::get_if<SplinePath>(&shape)) {
        for (const BSpline& spline : splines->contours)
            count += spline.distinctPointCount();
    }
    return count;
}

} // namespace tawami
