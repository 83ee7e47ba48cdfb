#include "core/model/style.h"

#include "core/model/document.h"

#include <numbers>

namespace tawami {

namespace {

/// A stretch of half a per cent cannot be seen, and files round their matrices by less.
constexpr double kLeastStretch = 1.005;

/// The map that keeps angles, and areas as `linear` does, and is nearest to it.
Affine nearestSimilarity(const Affine& linear) {
    const double handedness = linear.determinant() < 0 ? -1 : 1;
    const Vec2 xAxis =
        linear.meanScale() * normalized(linear.xAxis - handedness * perpendicular(linear.yAxis));
    return {xAxis, handedness * perpendicular(xAxis), {}};
}

void transformPaint(Paint& paint, Shared<Pattern>& pattern, const Affine& map) {
    if (auto* gradient = std::get_if<Gradient>(&paint))
        gradient->toDocument = map * gradient->toDocument;
    if (pattern) {
        Pattern moved = *pattern;
        moved.toDocument = map * moved.toDocument;
        pattern = Shared(std::move(moved));
    }
}

void transformMarker(Shared<Marker>& shared, const Affine& similarity) {
    if (!shared || similarity == Affine{})
        return;
    Marker marker = *shared;
    const double scale = similarity.meanScale();
    // A marker that follows its line turns with that, and one that scales with the stroke grows so.
    const Affine turn = marker.orientation == Marker::Orientation::Fixed && scale > 0
                            ? Affine::scaling(1 / scale) * similarity
                            : Affine::scaling(1, similarity.determinant() < 0 ? -1 : 1);
    marker.frame = Affine::scaling(marker.scalesWithStroke ? 1 : scale) * turn * marker.frame;
    shared = Shared(std::move(marker));
}

/// `strokeMap` is what the stroke's own space undergoes.
Style mappedStyle(Style style, const Affine& map, const Affine& strokeMap) {
    transformPaint(style.fill, style.fillPattern, map);
    transformPaint(style.stroke.paint, style.stroke.pattern, map);

    const double scale = map.meanScale();
    style.stroke.width *= scale;
    style.stroke.dashOffset *= scale;
    for (double& dash : style.stroke.dashes)
        dash *= scale;

    const Affine linear = Affine{strokeMap.xAxis, strokeMap.yAxis, {}} * style.stroke.stretch;
    const PrincipalAxes axes = principalAxes(linear);
    const bool isStretched = axes.major > kLeastStretch * axes.minor && scale > 0 &&
                             style.stroke.profile.empty() &&
                             (style.stroke.isVisible() || style.markers != Markers{});
    style.stroke.stretch = isStretched ? Affine::scaling(1 / scale) * linear : Affine{};
    for (Shared<Marker>* marker : {&style.markers.start, &style.markers.middle, &style.markers.end})
        transformMarker(*marker, isStretched ? Affine::scaling(scale) : nearestSimilarity(linear));
    return style;
}

/// The directions in which the contour arrives at a node and leaves it. Node `segments.size()` is
/// the end, also of a closed contour.
std::pair<Vec2, Vec2> directionsAt(const Contour& contour, std::size_t node) {
    // A segment of no length takes its direction from the next that has one, within reason.
    constexpr std::size_t kMostSkipped = 8;
    const std::size_t count = contour.segments.size();
    Vec2 arriving;
    Vec2 leaving;
    for (std::size_t i = 0; i < std::min(count, kMostSkipped); ++i) {
        if (arriving == Vec2{} && (contour.closed || node > i))
            arriving = endTangent(contour.segments[(node + count - 1 - i) % count].curve);
        if (leaving == Vec2{} && (contour.closed || node + i < count))
            leaving = startTangent(contour.segments[(node + i) % count].curve);
    }
    return {arriving == Vec2{} ? leaving : arriving, leaving == Vec2{} ? arriving : leaving};
}

} // namespace

bool operator==(const Pattern& a, const Pattern& b) {
    return a.toDocument == b.toDocument && a.opacity == b.opacity && a.standIn == b.standIn &&
           a.tile == b.tile;
}

bool operator==(const Marker& a, const Marker& b) {
    return a.frame == b.frame && a.orientation == b.orientation &&
           a.scalesWithStroke == b.scalesWithStroke && a.content == b.content;
}

double Stroke::reach() const {
    if (!isVisible())
        return 0;
    const double atCaps = cap == LineCap::Square ? std::numbers::sqrt2 : 1;
    return (side == StrokeSide::Outside ? width : 0.5 * width) *
           std::max(atCaps, join == LineJoin::Miter ? miterLimit : 1) *
           (stretch == Affine{} ? 1 : principalAxes(stretch).major);
}

Style transformed(Style style, const Affine& map) {
    const Affine strokeMap = style.stroke.stretch == Affine{} ? nearestSimilarity(map) : map;
    return mappedStyle(std::move(style), map, strokeMap);
}

Style stretched(Style style, const Affine& map) {
    return mappedStyle(std::move(style), map, map);
}

void forEachMarker(const Path& outline, const Style& style,
                   const std::function<void(const Document&, const Affine&)>& visit) {
    if (style.markers == Markers{})
        return;
    const Affine unstretch = style.stroke.stretch.inverse().value_or(Affine{});
    for (const Contour& contour : outline.contours) {
        for (std::size_t node = 0; node <= contour.segments.size(); ++node) {
            const bool isStart = node == 0 && &contour == &outline.contours.front();
            const bool isEnd =
                node == contour.segments.size() && &contour == &outline.contours.back();
            const Shared<Marker>& marker = isStart ? style.markers.start
                                           : isEnd ? style.markers.end
                                                   : style.markers.middle;
            if (!marker)
                continue;

            double angle = 0;
            if (marker->orientation != Marker::Orientation::Fixed) {
                const auto [arriving, leaving] = directionsAt(contour, node);
                const Vec2 first = unstretch.mapVector(arriving);
                angle = angleBetween({1, 0}, first) +
                        angleBetween(first, unstretch.mapVector(leaving)) / 2;
            }
            if (isStart && marker->orientation == Marker::Orientation::AlongButBackAtStart)
                angle += std::numbers::pi;
            visit(*marker->content,
                  Affine::translation(contour.node(node)) * style.stroke.stretch *
                      Affine::rotation(angle) *
                      Affine::scaling(marker->scalesWithStroke ? style.stroke.width : 1) *
                      marker->frame);
        }
    }
}

} // namespace tawami
