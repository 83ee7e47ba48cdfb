#pragma once

#include "core/operations/nodes/node_edits.h"

namespace tawami {

// A metacircle shape's nodes are its circles, all on contour 0.

/// Null unless the node is a circle that exists.
const Metacircle* findCircle(const Document& document, const NodeRef& node);

/// Nodes that are not circles are passed over.
Document withCirclesEdited(Document document, const NodeSet& nodes,
                           const std::function<void(Metacircle&)>& edit);

/// `id` must name a metacircle shape.
NodeRef addCircle(Document& document, ObjectId id, const Metacircle& circle);

} // namespace tawami
