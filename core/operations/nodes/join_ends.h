#pragma once

#include "core/model/document.h"

namespace tawami {

struct OpenEnd {
    ObjectId object = 0;
    std::size_t contour = 0;
    bool isStart = false;
    Vec2 position;

    friend bool operator==(const OpenEnd&, const OpenEnd&) = default;

    [[nodiscard]] bool sharesContourWith(const OpenEnd& other) const {
        return object == other.object && contour == other.contour;
    }
};

bool isEndOf(const Document& document, const OpenEnd& end);

/// Joins two ends, with a line if they do not meet. The first one's object takes in the other.
Document withEndsJoined(Document document, OpenEnd first, OpenEnd second);

/// Continues a path by a contour that starts at its end. `end` then names the new end.
Document withEndContinued(Document document, const OpenEnd& end, const Contour& addition);

} // namespace tawami
