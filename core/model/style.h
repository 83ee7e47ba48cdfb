#pragma once

#include "core/geometry/path.h"
#include "core/raster/colour.h"
#include "core/stroke/varying_width.h"

#include <variant>

namespace tawami {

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

    friend bool operator==(const Gradient&, const Gradient&) = default;
};

using NoPaint = std::monostate;
using Paint = std::variant<NoPaint, Colour, Gradient>;

inline bool isPainted(const Paint& paint) {
    return !std::holds_alternative<NoPaint>(paint);
}

enum class LineCap : unsigned char { Butt, Round, Square };
enum class LineJoin : unsigned char { Miter, Round, Bevel };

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

    friend bool operator==(const Style&, const Style&) = default;

    /// Solid black, with nested contours as holes.
    static Style ink() { return {.fill = Colour{}, .fillRule = FillRule::EvenOdd}; }
    /// A black line with round ends.
    static Style line(double width = 1) {
        return {.stroke = {Colour{}, width, LineCap::Round, LineJoin::Round}};
    }
};

/// Moves the gradients by `map`, and scales the stroke by its mean scale.
Style transformed(Style style, const Affine& map);

} // namespace tawami
