#pragma once

#include "core/model/node_edits.h"

namespace tawami {

struct Selection {
    ObjectSet objects;
    /// Nodes of the selected objects.
    NodeSet nodes;

    friend bool operator==(const Selection&, const Selection&) = default;
};

} // namespace tawami
