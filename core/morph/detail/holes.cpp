#include "core/morph/detail/holes.h"

#include "core/geometry/bounds.h"
#include "core/morph/polygons.h"

namespace tawami::morph_detail {

namespace {

/// An outline and the holes in it that are placed already.
struct Ink {
    Ring outline;
    std::vector<Ring> holes;

    /// How a point has to move to be `margin` inside.
    [[nodiscard]] Vec2 pushOn(Vec2 point, double margin) const {
        Vec2 push = pushFrom(outline, true, point, margin);
        for (const Ring& hole : holes)
            push += pushFrom(hole, false, point, margin);
        return push;
    }

    /// The thinnest wall between `hole` and the rest.
    [[nodiscard]] double wallAround(const Ring& hole) const {
        double wall = kInfinity;
        for (const Vec2 point : hole) {
            wall = std::min(wall, distance(point, nearestOn(outline, point)));
            for (const Ring& other : holes)
                wall = std::min(wall, distance(point, nearestOn(other, point)));
        }
        return wall;
    }

    static Vec2 pushFrom(const Ring& ring, bool isInward, Vec2 point, double margin) {
        const Vec2 away = point - nearestOn(ring, point);
        const double depth = encloses(ring, point) == isInward ? length(away) : -length(away);
        return depth < margin && depth != 0 ? (margin - depth) / depth * away : Vec2{};
    }
};

Ring probesOf(const Ring& hole) {
    constexpr std::size_t kProbes = 32;
    return MeasuredLine(hole, true).sampled(kProbes);
}

/// Pushes the hole away from the walls, and shrinks it where that is not enough.
Affine fittedInto(const Ink& ink, const Ring& hole, Vec2 centre, double margin) {
    constexpr int kMostSteps = 40;
    constexpr int kPushesFirst = 3;
    constexpr double kShrink = 0.93;
    const Ring probes = probesOf(hole);
    const Vec2 own = meanOf(hole);
    double scale = 1;
    const auto map = [&] {
        return Affine::translation(centre) * Affine::scaling(scale) * Affine::translation(-own);
    };
    for (int step = 0; step < kMostSteps; ++step) {
        Ring pushes;
        const Affine placed = map();
        for (const Vec2 point : probes) {
            const Vec2 probe = placed.map(point);
            // Asking for less than is given lets the search end.
            if (length(ink.pushOn(probe, margin / 2)) > kDistanceEpsilon)
                pushes.push_back(ink.pushOn(probe, margin));
        }
        if (pushes.empty())
            break;
        centre += meanOf(pushes);
        scale *= step < kPushesFirst ? 1 : kShrink;
    }
    return map();
}

/// The outline at `t`, and those of the first `count` holes that are near hole `count`.
Ink inkAround(const std::vector<Passage>& holes, std::size_t count, const Ring& outline, double t) {
    Ink ink{outline};
    const Ring own = holes[count].coarseAt(t);
    const Rect near = bounds(own).inflated(sizeOf(own));
    for (std::size_t i = 0; i < count; ++i) {
        if (Ring other = holes[i].coarseAt(t); sizeOf(other) > 0 && bounds(other).intersects(near))
            ink.holes.push_back(std::move(other));
    }
    return ink;
}

} // namespace

Passage closingHole(const Ring& hole, bool isOfSource, const Passage& outline) {
    const std::array carrying{
        RingPair{outline.coarseAt(isOfSource ? 0 : 1), outline.coarseAt(isOfSource ? 1 : 0)}};
    const Ring place(hole.size(), landingOf(carrying, innerPoint(hole)).point);
    return Passage::straight(isOfSource ? RingPair{hole, place} : RingPair{place, hole}, true);
}

void keepInside(std::vector<Passage>& holes, const Passage& outline) {
    // A wall need be no thicker than this share of the outline's size to read as one.
    constexpr double kAmpleWall = 0.03;
    std::array<Ring, Passage::kMoments + 1> outlines;
    for (int moment = 0; moment <= Passage::kMoments; ++moment)
        outlines[moment] = outline.coarseAt(static_cast<double>(moment) / Passage::kMoments);
    for (std::size_t i = 0; i < holes.size(); ++i) {
        std::array<double, 2> walls{};
        std::array<Vec2, 2> centres;
        for (const int end : {0, 1}) {
            const Ring& around = outlines[static_cast<std::size_t>(end) * Passage::kMoments];
            centres[end] = meanOf(holes[i].coarseAt(end));
            walls[end] = std::min(
                inkAround(holes, i, around, end).wallAround(probesOf(holes[i].coarseAt(end))),
                kAmpleWall * sizeOf(around));
        }
        for (int moment = 1; moment < Passage::kMoments; ++moment) {
            const double t = static_cast<double>(moment) / Passage::kMoments;
            const auto carried = [&](const Ring& from, Vec2 centre) {
                return landingOf(std::array{RingPair{from, outlines[moment]}}, centre).point;
            };
            const Vec2 centre = lerp(carried(outlines.front(), centres[0]),
                                     carried(outlines.back(), centres[1]), t);
            holes[i].adjust(moment, fittedInto(inkAround(holes, i, outlines[moment], t),
                                               holes[i].coarseAt(t), centre,
                                               std::lerp(walls[0], walls[1], t)));
        }
    }
}

} // namespace tawami::morph_detail
