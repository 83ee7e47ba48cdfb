#include "core/trace/detail/subject.h"

namespace tawami::trace_detail {

namespace {

/// Nothing if there is no image, or the area is all of it.
template <class T>
std::optional<Grid<T>> cropped(const Grid<T>* image, const Rect& area) {
    if (!image || (area.width() == image->width() && area.height() == image->height()))
        return std::nullopt;
    Grid<T> part(static_cast<int>(area.width()), static_cast<int>(area.height()));
    for (int y = 0; y < part.height(); ++y)
        std::ranges::copy(image->row(y + static_cast<int>(area.min.y))
                              .subspan(static_cast<int>(area.min.x), part.width()),
                          part.row(y).begin());
    return part;
}

} // namespace

Rect cropArea(const ImageView& image, const std::optional<Rect>& crop) {
    const Rect whole{{}, {1.0 * image.width(), 1.0 * image.height()}};
    return crop ? crop->roundedOut().intersected(whole) : whole;
}

TraceOptions WorkingFrame::within(TraceOptions options) const {
    const Affine toOwn = toImage.inverse().value_or(Affine{});
    for (std::vector<Vec2>* places : {&options.dropped, &options.restored}) {
        for (Vec2& place : *places)
            place = toOwn.map(place);
    }
    if (options.tolerance)
        *options.tolerance /= scale();
    for (std::optional<double>* area : {&options.meanSquaredError, &options.speckArea}) {
        if (*area)
            **area /= scale() * scale();
    }
    options.crop.reset();
    return options;
}

TraceCheck WorkingFrame::outside(TraceCheck check) const {
    for (TraceDoubt& doubt : check.doubts)
        doubt.box = toImage.mapRect(doubt.box.inflated(1));
    std::ranges::stable_sort(check.doubts, {}, [](const TraceDoubt& doubt) {
        return std::pair(doubt.cause, -squaredLength(doubt.box.size()));
    });
    return check;
}

Subject::Subject(const ImageView& image, const TraceOptions& options)
    : m_area(cropArea(image, options.crop)), m_grey(cropped(image.grey, m_area)),
      m_colours(cropped(image.colours, m_area)),
      m_surveyed({m_grey ? &*m_grey : image.grey, m_colours ? &*m_colours : image.colours},
                 options.imageKind) {}

} // namespace tawami::trace_detail
