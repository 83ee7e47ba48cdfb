#pragma once

#include "core/geometry/line_ends.h"
#include "core/geometry/path.h"
#include "core/model/shared.h"
#include "core/raster/colour.h"
#include "core/stroke/varying_width.h"

#include <functional>
#include <variant>

namespace tawami {

class Document;

struct GradientStop {
    double offset = 0;
    Colour colour;

    friend bool operator==(const GradientStop&, const GradientStop&) = default;
};

/// In its own space, a linear gradient runs from x = 0 to x = 1, and a radial one from `focus` to
/// the unit circle.
struct Gradient {
    enum class Kind : unsigned char { Linear, Radial };
    enum class Spread : unsigned char { Pad, Reflect, Repeat };

    Kind kind = Kind::Linear;
    Spread spread = Spread::Pad;
    Affine toDocument;
    Vec2 focus;
    std::vector<GradientStop> stops;
    /// Of the circle about `focus` on which a radial gradient starts.
    double focalRadius = 0;

    friend bool operator==(const Gradient&, const Gradient&) = default;
};

using NoPaint = std::monostate;
using Paint = std::variant<NoPaint, Colour, Gradient>;

inline bool isPainted(const Paint& paint) {
    return !std::holds_alternative<NoPaint>(paint);
}

/// Whether a paint is SVG's `currentColor`, which the page around a drawing sets. Black stands in
/// for it, and setting another colour ends that.
inline bool isCurrentColour(const Paint& paint, bool wasCurrent) {
    const auto* colour = std::get_if<Colour>(&paint);
    return wasCurrent && colour && *colour == Colour{.alpha = colour->alpha};
}

/// A drawing that is repeated to fill an area.
struct Pattern {
    Shared<Document> tile; ///< Never null. Its page is what repeats.
    Affine toDocument;
    double opacity = 1;
    /// The paint beside the pattern, for whatever knows only paints: about its mean colour. Setting
    /// another paint ends the pattern.
    Colour standIn;

    friend bool operator==(const Pattern& a, const Pattern& b);
};

/// Null unless there is a pattern and `paint` still stands in for it.
inline const Pattern* patternOf(const Paint& paint, const Shared<Pattern>& pattern) {
    return pattern && paint == Paint(pattern->standIn) ? pattern.get() : nullptr;
}

/// A drawing at a node of a line, such as an arrowhead.
struct Marker {
    enum class Orientation : unsigned char { Fixed, Along, AlongButBackAtStart };

    Shared<Document> content; ///< Never null. Its page is not used.
    /// To a space with the node at the origin and, unless it is fixed, the x axis along the line.
    Affine frame;
    Orientation orientation = Orientation::Fixed;
    /// Whether that space is scaled by the stroke's width.
    bool scalesWithStroke = true;

    friend bool operator==(const Marker& a, const Marker& b);
};

/// For a path's first node, its last one, and all the others.
struct Markers {
    Shared<Marker> start;
    Shared<Marker> middle;
    Shared<Marker> end;

    friend bool operator==(const Markers&, const Markers&) = default;
};

/// Where a stroke lies on a closed outline.
enum class StrokeSide : unsigned char { Centre, Inside, Outside };

/// Lengths are in pixels, and mean what they do in SVG.
struct Stroke {
    Paint paint;
    double width = 1;
    LineCap cap = LineCap::Butt;
    LineJoin join = LineJoin::Miter;
    double miterLimit = 4;
    std::vector<double> dashes;
    double dashOffset = 0;
    /// With one, the width varies, the ends and corners are round, and there are no dashes.
    WidthProfile profile;
    Shared<Pattern> pattern;
    /// Stretches the stroke across and along its curve, as an uneven scale does in SVG. It keeps
    /// areas, and does not move the origin.
    Affine stretch;
    /// It counts only where every contour is closed, and the width is even.
    StrokeSide side = StrokeSide::Centre;
    /// Ask `isCurrentColour`.
    bool isCurrent = false;

    friend bool operator==(const Stroke&, const Stroke&) = default;

    [[nodiscard]] bool isVisible() const { return isPainted(paint) && width > 0; }
    /// How far from its curve the stroke can paint.
    [[nodiscard]] double reach() const;
};

struct Style {
    Paint fill;
    FillRule fillRule = FillRule::NonZero;
    Stroke stroke;
    bool strokeBehindFill = false;
    /// Of the fill and the stroke as one picture.
    double opacity = 1;
    Shared<Pattern> fillPattern;
    Markers markers;
    /// Ask `isCurrentColour`.
    bool fillIsCurrent = false;

    friend bool operator==(const Style&, const Style&) = default;

    /// Solid black, with nested contours as holes.
    static Style ink() { return {.fill = Colour{}, .fillRule = FillRule::EvenOdd}; }
    /// A black line with round ends.
    static Style line(double width = 1) {
        return {.stroke = {Colour{}, width, LineCap::Round, LineJoin::Round}};
    }
};

/// Moves the gradients and patterns by `map`, and scales the stroke by its mean scale. Only a
/// stroke that is stretched already is stretched further.
Style transformed(Style style, const Affine& map);

/// The same, but any stroke stretches with the map, as in SVG.
Style stretched(Style style, const Affine& map);

/// Calls `visit(content, toDocument)` for each marker that the style puts on `outline`.
void forEachMarker(const Path& outline, const Style& style,
                   const std::function<void(const Document&, const Affine&)>& visit);

} // namespace tawami
