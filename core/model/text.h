#pragma once

#include "core/geometry/affine.h"
#include "core/geometry/path.h"

#include <optional>
#include <string>

namespace tawami {

enum class TextAlignment : unsigned char { Left, Centre, Right };

/// Words and how they are set. Their own space has the first baseline's anchor at its origin.
struct Text {
    /// UTF-8, with a line feed between lines.
    std::string content;
    std::string family;
    /// The em, in its own space.
    double size = 48;
    bool isBold = false;
    bool isItalic = false;
    TextAlignment alignment = TextAlignment::Left;
    /// In ems.
    double lineHeight = 1.2;
    double letterSpacing = 0;
    /// The baseline to follow, in its own space. Without one the lines are straight.
    std::optional<Contour> baseline;
    /// Where the anchor is along that, as a share of its length.
    double anchor = 0;
    Affine toDocument;

    friend bool operator==(const Text&, const Text&) = default;
};

/// Text with the outline that it was set as. It describes an object only while that is the
/// object's shape, so any edit of the curves ends it.
struct SetText {
    Text text;
    Path outline;

    friend bool operator==(const SetText&, const SetText&) = default;
};

} // namespace tawami
