#pragma once

#include "core/model/document.h"

namespace tawami {

/// The object with the outline of `result` in place of its own, and `source` as its source.
Object withTrace(Object object, const TraceSource& source, const Trace& result);

/// A page of the image's size with one black object, which has no contours if there is no ink.
Document tracedDocument(const TraceSource& source, const Trace& result, std::string name = {});

/// A path's nodes, or a B-spline's distinct control points.
std::size_t nodeCount(const Shape& shape);

} // namespace tawami
