#pragma once

#include "widgets/canvas/overlay.h"
#include "widgets/editor/editor.h"

namespace tawami {

/// Something that the node tool shows and can grab.
struct NodeMark {
    enum class Kind : unsigned char { Node, Handle, Weight };

    Kind kind = Kind::Node;
    Vec2 position;
    /// For a handle or a weight, the node that starts its segment.
    NodeRef node;
    /// A handle's place among its segment's control points.
    int index = 0;
};

/// The marks of the selected objects within `area`, nodes last. In a crowd, only selected nodes
/// show their handles; and where even the nodes are too many to tell apart, there are none.
std::vector<NodeMark> nodeMarksIn(const Document& document, const Selection& selection,
                                  const Rect& area);

void paintNodeMarks(Overlay& overlay, const Document& document, const Selection& selection);

} // namespace tawami
