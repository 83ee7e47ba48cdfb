#pragma once

#include "core/model/stroke_area.h"
#include "core/operations/nodes/node_edits.h"
#include "core/operations/shaping/combining.h"
#include "core/region/stroker.h"

namespace tawami {

/// Grows or shrinks each object by itself. One of which nothing is left goes. An open line that has
/// no fill counts with its stroke. Throws Cancelled.
Restructured withObjectsOffset(Document document, const ObjectSet& ids,
                               const OffsetOptions& options, const Progress& progress = {});

/// One outline round all that the objects paint, strokes included, grown or shrunk. Throws
/// Cancelled.
Path borderAround(const Members& members, const OffsetOptions& options,
                  const Progress& progress = {});

/// Adds that outline as a line just behind the parts, without its holes, for a cutter to follow.
Restructured withBorderAdded(Document document, const Parts& parts, const OffsetOptions& options,
                             const Progress& progress = {});

/// Turns strokes and their markers into filled shapes. An object that has a fill too becomes a
/// group. Throws as `strokeOutline` does.
Restructured withStrokesOutlined(Document document, const ObjectSet& ids,
                                 const Progress& progress = {});

/// Rounds the corners at these nodes, sharp or rounded already. B-splines become paths.
Document withCornersRounded(Document document, const NodeSet& nodes, double radius);

} // namespace tawami
