#pragma once

#include "core/io/morph_files.h"
#include "core/io/stroke_files.h"

#include <QString>

namespace tawami {

/// The words for an enumeration's values, in their order. Documents and the command line share
/// them.
template <class Enum>
inline constexpr std::array<const char*, 0> kKeywords{};

template <>
inline constexpr std::array kKeywords<Repeat>{"once", "loop", "there-and-back", "cycle"};

template <>
inline constexpr std::array kKeywords<ExportArea>{"page", "drawing"};

template <>
inline constexpr std::array kKeywords<NodePlacement>{"fewest", "extremes"};

template <>
inline constexpr std::array kKeywords<FillRule>{"nonzero", "evenodd"};
template <>
inline constexpr std::array kKeywords<LineCap>{"butt", "round", "square"};
template <>
inline constexpr std::array kKeywords<LineJoin>{"miter", "round", "bevel"};
template <>
inline constexpr std::array kKeywords<Gradient::Kind>{"linear", "radial"};
template <>
inline constexpr std::array kKeywords<Gradient::Spread>{"pad", "reflect", "repeat"};
template <>
inline constexpr std::array kKeywords<BlendMode>{
    "normal",      "multiply",   "screen",     "overlay",    "darken",     "lighten",
    "color-dodge", "color-burn", "hard-light", "soft-light", "difference", "exclusion",
    "hue",         "saturation", "color",      "luminosity"};
template <>
inline constexpr std::array kKeywords<SoftMask::Kind>{"luminance", "alpha"};
template <>
inline constexpr std::array kKeywords<Filter::Basis>{"userSpaceOnUse", "objectBoundingBox"};
template <>
inline constexpr std::array kKeywords<Marker::Orientation>{"fixed", "auto", "auto-start-reverse"};
template <>
inline constexpr std::array kKeywords<Unit>{"px", "mm", "cm", "in", "pt"};
template <>
inline constexpr std::array kKeywords<TraceMethod>{"cubic", "bspline", "conic", "hermite"};
template <>
inline constexpr std::array kKeywords<EdgeModel>{"subpixel", "pixel-centres"};
template <>
inline constexpr std::array kKeywords<StrokeMethod>{"timed", "timed-conic", "cubic", "conic",
                                                    "hermite"};
template <>
inline constexpr std::array kKeywords<StopCriterion>{"trend", "aic"};
template <>
inline constexpr std::array kKeywords<TimeUnit>{"s", "ms", "us", "ns"};

template <>
inline constexpr std::array kKeywords<MorphRoute>{"direct", "guides"};
template <>
inline constexpr std::array kKeywords<MorphApproach>{
    "parts", "halves", "shared-lines", "wipe", "slide", "turn", "circles", "same-circles"};
template <>
inline constexpr std::array kKeywords<Easing>{"linear", "in-out", "in", "out", "overshoot"};
template <>
inline constexpr std::array kKeywords<ImageRole>{"silhouettes", "pictures"};

template <>
inline constexpr std::array kKeywords<TextAlignment>{"left", "centre", "right"};

template <>
inline constexpr std::array kKeywords<TraceKind>{"outline", "colour", "line"};
template <>
inline constexpr std::array kKeywords<ImageKind>{"artwork", "scan", "photograph", "pixel-art",
                                                 "dithered"};
template <>
inline constexpr std::array kKeywords<TraceDoubt::Cause>{"lost", "invented", "speck", "shadow"};

template <>
inline constexpr std::array kKeywords<LiveShape::Kind>{"rectangle", "ellipse", "polygon", "star"};
template <>
inline constexpr std::array kKeywords<StrokeSide>{"centre", "inside", "outside"};

template <class Enum>
QString keyword(Enum value) {
    return kKeywords<Enum>[static_cast<std::size_t>(value)];
}

template <class Enum>
std::optional<Enum> fromKeyword(const QString& word) {
    for (std::size_t i = 0; i < kKeywords<Enum>.size(); ++i) {
        if (word.compare(QLatin1String(kKeywords<Enum>[i]), Qt::CaseInsensitive) == 0)
            return static_cast<Enum>(i);
    }
    return std::nullopt;
}

} // namespace tawami
