#pragma once

#include "core/operations/nodes/node_edits.h"
#include "core/operations/structure/parts.h"

namespace tawami {

enum class Axis : unsigned char { Across, Down };

/// Lines up the outermost parts: their boxes' starts for a `share` of 0, their middles for 0.5 and
/// their ends for 1. Several go to the box around them all, and a single one to the page.
Document aligned(Document document, const Parts& parts, Axis axis, double share);

/// Makes the gaps between the outermost parts equal. The first and the last stay.
Document distributed(Document document, const Parts& parts, Axis axis);

/// The same two for nodes, which take their handles along. A single node goes to the page.
Document withNodesAligned(Document document, const NodeSet& nodes, Axis axis, double share);
Document withNodesDistributed(Document document, const NodeSet& nodes, Axis axis);

} // namespace tawami
