#include "core/operations/tracing.h"

#include "core/model/detail/shape_kind.h"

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

} // namespace tawami
