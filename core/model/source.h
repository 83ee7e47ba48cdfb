#pragma once

#include "core/model/style.h"
#include "core/model/units.h"
#include "core/stroke/stroke_fit.h"
#include "core/trace/trace.h"

#include <memory>
#include <string>
#include <string_view>

namespace tawami {

/// A picture file, kept as it came, with its grey levels.
struct SourceImage {
    std::string_view file;
    /// Keeps the bytes of `file` alive.
    std::shared_ptr<const void> owner;
    GreyImage grey;
    /// From the resolution that the file states.
    Units units;
    /// The file has colours or transparency, which `grey` cannot show.
    bool hasColours = true;
};

/// What a trace found besides its objects, in the image's pixels.
struct TraceFindings {
    struct Shape {
        Path outline;
        Colour colour;
        /// The same, or the gradient of which it is the mean.
        Paint paint;
    };

    /// The options that gave this, and the same with every choice filled in.
    TraceOptions asked;
    TraceOptions used;
    /// As they were traced, from the back to the front.
    std::vector<Shape> shapes;
    /// For an outline: the edge of the ink, to which it was fitted.
    std::vector<std::vector<Vec2>> contours;
    /// For colour: the largest area first.
    std::vector<Recolouring> palette;
    std::vector<std::string> notices;
    ImageSurvey survey;
    TraceCheck check;
};

/// What an object was traced from, so that it can be traced again.
struct TraceSource {
    std::shared_ptr<const SourceImage> image; ///< Never null.
    Affine toDocument;
    TraceOptions options;
    /// Neither compared nor saved, so it may be null, or be for other options.
    std::shared_ptr<const TraceFindings> findings;

    friend bool operator==(const TraceSource& a, const TraceSource& b) {
        return a.toDocument == b.toDocument && a.options == b.options &&
               (a.image == b.image || a.image->file == b.image->file);
    }

    /// In the image's own pixels.
    [[nodiscard]] Rect imageArea() const {
        return {{}, {1.0 * image->grey.width(), 1.0 * image->grey.height()}};
    }
};

/// What a stroke was fitted to, so that it can be fitted again.
struct StrokeSource {
    std::shared_ptr<const PenStroke> pen; ///< Never null. In document coordinates.
    StrokeOptions options;

    friend bool operator==(const StrokeSource& a, const StrokeSource& b) {
        return a.options == b.options && (a.pen == b.pen || *a.pen == *b.pen);
    }
};

using Source = std::variant<std::monostate, TraceSource, StrokeSource>;

} // namespace tawami
