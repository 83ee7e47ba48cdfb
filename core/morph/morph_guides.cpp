#include "core/morph/morph_guides.h"

#include "core/warp/warp_field.h"

namespace tawami {

namespace {

constexpr std::array kGuideSets{&MorphGuides::source, &MorphGuides::destination,
                                &MorphGuides::halfway};

bool isPlain(const Bezier& curve) {
    return curve.degree() <= 3 && !curve.isRational();
}

void appendAsCubics(const Bezier& curve, int parts, Contour& contour) {
    if (parts == 1) {
        contour.append(elevated(curve, 3));
        return;
    }
    for (int i = 0; i < parts; ++i) {
        const double from = 1.0 * i / parts;
        const double to = (i + 1.0) / parts;
        contour.append(
            {pointAt(curve, from), pointAt(curve, from) + derivativeAt(curve, from) / (3 * parts),
             pointAt(curve, to) - derivativeAt(curve, to) / (3 * parts), pointAt(curve, to)});
    }
}

/// The weighted sum of paths that correspond.
Path summed(std::initializer_list<std::pair<double, const Path*>> terms) {
    Path sum = *terms.begin()->second;
    forEachSegment(*terms.begin()->second,
                   [&](const Bezier&, std::size_t contour, std::size_t segment) {
                       for (int i = 0; i <= 3; ++i) {
                           Vec2 point;
                           for (const auto& [weight, path] : terms)
                               point += weight * curveAt(*path, {contour, segment}).point(i);
                           sum.contours[contour].segments[segment].curve.setPoint(i, point);
                       }
                   });
    return sum;
}

} // namespace

MorphGuides pairedGuides(const Path& source, const Path& destination) {
    constexpr int kPartsOfOtherCurves = 4;
    checkCorrespondence(source, destination);
    MorphGuides guides;
    forEachSegment(source, [&](const Bezier& from, std::size_t contour, std::size_t segment) {
        for (Path* path : {&guides.source, &guides.destination})
            path->contours.resize(contour + 1, {.closed = source.contours[contour].closed});
        const Bezier& to = destination.contours[contour].segments[segment].curve;
        const int parts = isPlain(from) && isPlain(to) ? 1 : kPartsOfOtherCurves;
        appendAsCubics(from, parts, guides.source.contours.back());
        appendAsCubics(to, parts, guides.destination.contours.back());
    });
    guides.halfway = summed({{0.5, &guides.source}, {0.5, &guides.destination}});
    return guides;
}

bool isValid(const MorphGuides& guides) {
    const auto areAlike = [](const Contour& a, const Contour& b) {
        return a.closed == b.closed && a.segments.size() == b.segments.size() &&
               std::ranges::all_of(b.segments, [](const Segment& segment) {
                   return segment.curve.degree() == 3 && isPlain(segment.curve);
               });
    };
    return std::ranges::all_of(kGuideSets, [&](const auto set) {
        return std::ranges::equal(guides.source.contours, (guides.*set).contours, areAlike);
    });
}

Path guidesAt(const MorphGuides& guides, double t) {
    const double rest = 1 - t;
    return summed({{rest * (rest - t), &guides.source},
                   {4 * rest * t, &guides.halfway},
                   {t * (t - rest), &guides.destination}});
}

MorphGuides withEnds(const MorphGuides& guides, Path source, Path destination) {
    Path halfway = summed({{1, &guides.halfway},
                           {0.5, &source},
                           {-0.5, &guides.source},
                           {0.5, &destination},
                           {-0.5, &guides.destination}});
    return {std::move(source), std::move(destination), std::move(halfway)};
}

MorphGuides passingThrough(MorphGuides guides, double t, const Path& passage) {
    const Path before = guidesAt(guides, t);
    const double gain = 1 / (4 * t * (1 - t));
    guides.halfway = summed({{1, &guides.halfway}, {gain, &passage}, {-gain, &before}});
    return guides;
}

MorphGuides joined(MorphGuides guides, const MorphGuides& more) {
    for (const auto set : kGuideSets)
        std::ranges::copy((more.*set).contours, std::back_inserter((guides.*set).contours));
    return guides;
}

MorphGuides withoutGuide(MorphGuides guides, std::size_t index) {
    for (const auto set : kGuideSets)
        (guides.*set)
            .contours.erase((guides.*set).contours.begin() + static_cast<std::ptrdiff_t>(index));
    return guides;
}

} // namespace tawami
