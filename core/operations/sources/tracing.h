#pragma once

#include "core/geometry/straightening.h"
#include "core/model/document.h"

namespace tawami {

/// The object with the outline of `result` in place of its own, and `source` as its source.
Object withTrace(Object object, const TraceSource& source, const Trace& result);

/// A page of the image's size, on paper too, with one black object, which has no contours if there
/// is no ink.
Document tracedDocument(const TraceSource& source, const Trace& result, std::string name = {});

/// A path's nodes, a B-spline's distinct control points, or the number of metacircles.
std::size_t nodeCount(const Shape& shape);

/// What the user should know about a result, and the setting that helps.
std::vector<std::string> traceNotices(const Trace& result);

} // namespace tawami
