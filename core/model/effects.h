#pragma once

#include "core/geometry/path.h"
#include "core/model/shared.h"
#include "core/model/style.h"

#include <string>

namespace tawami {

class Document;

/// As in CSS.
enum class BlendMode : unsigned char {
    Normal,
    Multiply,
    Screen,
    Overlay,
    Darken,
    Lighten,
    ColourDodge,
    ColourBurn,
    HardLight,
    SoftLight,
    Difference,
    Exclusion,
    Hue,
    Saturation,
    Colour,
    Luminosity,
};

/// An area outside which nothing shows: the union of its parts, within another clip if it has one.
/// Without parts it hides everything.
struct Clip {
    struct Part {
        Path outline;
        FillRule rule = FillRule::NonZero;
        Shared<Clip> within;
        /// Of the object that it was made from, to give back when the clip is released.
        Shared<Style> style;
        std::string name;

        friend bool operator==(const Part&, const Part&) = default;
    };

    std::vector<Part> parts;
    Shared<Clip> within;

    friend bool operator==(const Clip& a, const Clip& b);
};

/// A drawing that says how much shows at each point. Nothing shows where it has no paint.
struct SoftMask {
    enum class Kind : unsigned char { Luminance, Alpha };

    Shared<Document> content; ///< Never null. Its page is not used.
    Kind kind = Kind::Luminance;

    friend bool operator==(const SoftMask& a, const SoftMask& b);
};

/// An SVG filter, such as a blur or a drop shadow.
struct Filter {
    /// What lengths are measured in: the filter's own space, or shares of the filtered shapes' box.
    enum class Basis : unsigned char { OwnSpace, BoundingBox };

    /// The `<filter>` element, without a region.
    std::string svg;
    /// From the filter's own space.
    Affine toDocument;
    /// Nothing is painted outside it.
    Rect region{{-0.1, -0.1}, {1.1, 1.1}};
    Basis regionBasis = Basis::BoundingBox;

    friend bool operator==(const Filter&, const Filter&) = default;

    /// In its own space, where the filtered shapes' outlines have the box `content`.
    [[nodiscard]] Rect regionAround(const Rect& content) const;
};

/// What is done to an object or a group as a whole: the filter first, then the clip and the mask,
/// then the blend. Their coordinates are final too.
struct Effects {
    Shared<Filter> filter;
    Shared<Clip> clip;
    Shared<SoftMask> mask;
    BlendMode blend = BlendMode::Normal;
    /// Its members blend only with each other, as they do under any other effect.
    bool isIsolated = false;

    friend bool operator==(const Effects&, const Effects&) = default;
};

Clip transformed(Clip clip, const Affine& map);
Effects transformed(Effects effects, const Affine& map);

/// What both let through. Either may be null.
Shared<Clip> intersection(const Shared<Clip>& a, const Shared<Clip>& b);

/// A box that holds all that the clip lets through.
Rect bounds(const Clip& clip);

/// Whether the point is inside the clip, or within `margin` of its edge.
bool reveals(const Clip& clip, Vec2 point, double margin = 0);

/// Whether the clip surely hides nothing in the box. It may say no although that is so.
bool revealsAll(const Clip& clip, const Rect& box);

} // namespace tawami
