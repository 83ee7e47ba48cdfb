#pragma once

#include "widgets/canvas/overlay.h"

#include <QImage>

namespace tawami {

/// How a traced object stands against its image.
struct TraceReport {
    static constexpr int kBands = 4;

    /// The item must have a TraceSource.
    static TraceReport of(const Item& item);

    TraceOptions used;
    QString summary;
    /// The contour's points in the document, by their error in quarters of the largest.
    std::array<std::vector<Vec2>, kBands> bands;
    /// A small copy of a large image, for when the view is zoomed out.
    QImage overview;
};

/// The outline over the dimmed image, with its nodes or knots. `report` may be null.
void paintTrace(Overlay& overlay, const Item& item, const TraceReport* report, bool showsErrors);

} // namespace tawami
