#include "core/morph/shape_morph.h"

#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/metaball/metacircle_fit.h"
#include "core/morph/detail/carrier.h"
#include "core/morph/detail/correspondence.h"
#include "core/numeric/parallel.h"

namespace tawami {

namespace {

/// The morph is adjusted at this many equal steps: from each end to one step past the middle, so
/// that every moment starts from its neighbour's circles.
constexpr int kMoments = 12;
constexpr int kMomentsFromEnd = kMoments / 2 + 1;

std::vector<Metacircle> atUsualThreshold(Metacircles shape) {
    for (Metacircle& circle : shape.circles)
        circle.density *= kUsualThreshold / shape.threshold;
    return shape.circles;
}

std::vector<Vec2> centresOf(const std::vector<Metacircle>& circles) {
    std::vector<Vec2> centres(circles.size());
    std::ranges::transform(circles, centres.begin(), &Metacircle::centre);
    return centres;
}

CarriedCircles carriedByOutline(const Metacircles& shape, std::span<const detail::RingPair> pairs) {
    CarriedCircles result{atUsualThreshold(shape), atUsualThreshold(shape)};
    for (Metacircle& circle : result.carried) {
        const detail::Landing landing = detail::landingOf(pairs, circle.centre);
        circle.centre = landing.point;
        circle.radius *= landing.scale;
    }
    return result;
}

CarriedCircles carriedByGuides(const Metacircles& shape, const Path& from, const Path& to) {
    CarriedCircles result{atUsualThreshold(shape), atUsualThreshold(shape)};
    const std::vector<Vec2> centres = detail::Carrier(from, centresOf(shape.circles)).along(to);
    for (std::size_t i = 0; i < centres.size(); ++i)
        result.carried[i].centre = centres[i];
    return result;
}

Metacircle plus(Metacircle circle, double share, const Metacircle& change) {
    return {circle.centre + share * change.centre, circle.radius + share * change.radius,
            circle.density + share * change.density, circle.colour};
}

/// Squeezes the outer third of the room, on each side where the rings overhang.
void drawIn(std::vector<detail::Ring>& rings, const Rect& room) {
    Rect box;
    for (const detail::Ring& ring : rings)
        box.include(bounds(ring));
    const Rect still{room.at({1 / 3.0, 1 / 3.0}), room.at({2 / 3.0, 2 / 3.0})};
    for (const auto axis : {&Vec2::x, &Vec2::y}) {
        for (const auto side : {&Rect::min, &Rect::max}) {
            const double knee = still.*side.*axis;
            const double allowed = room.*side.*axis - knee;
            const double excess = (box.*side.*axis - knee) / allowed;
            for (detail::Ring& ring : rings) {
                for (Vec2& point : ring) {
                    if (excess > 1 && (point.*axis - knee) * allowed > 0)
                        point.*axis = knee + (point.*axis - knee) / excess;
                }
            }
        }
    }
}

} // namespace

/// Pairs of points, one of the source and one of the destination, on their way.
class ShapeMorph::Journey {
public:
    Journey(const detail::RingPair& points, MorphGuides guides)
        : m_guides(std::move(guides)), m_source(m_guides.source, points.source),
          m_destination(m_guides.destination, points.destination) {}

    [[nodiscard]] detail::RingPair at(double share) const {
        const Path guides = guidesAt(m_guides, share);
        return {m_source.along(guides), m_destination.along(guides)};
    }

private:
    MorphGuides m_guides;
    detail::Carrier m_source;
    detail::Carrier m_destination;
};

ShapeMorph::ShapeMorph(Metacircles source, Metacircles destination, const MorphGuides& guides,
                       const ShapeMorphOptions& options, const Rect& page, const Progress& progress)
    : m_source(std::move(source)), m_destination(std::move(destination)) {
    const std::vector<detail::RingPair> pairs =
        detail::correspondence(toPolygons(m_source), toPolygons(m_destination), guides, progress);
    m_matches =
        options.isLiteral && guides.size() > 0
            ? matchCircles(carriedByGuides(m_source, guides.source, guides.destination),
                           carriedByGuides(m_destination, guides.destination, guides.source))
            : matchCircles(carriedByOutline(m_source, pairs),
                           carriedByOutline(m_destination, detail::swapped(pairs)));
    const MorphGuides carrying = options.route == MorphRoute::AlongGuides ? guides : MorphGuides{};
    detail::RingPair centres;
    for (const CircleMatch& match : m_matches) {
        centres.source.push_back(match.source.centre);
        centres.destination.push_back(match.destination.centre);
    }
    m_centres = std::make_shared<Journey>(centres, carrying);
    if (options.isLiteral || pairs.empty())
        return;

    Moments moments(kMoments + 1, std::vector<detail::Ring>(pairs.size()));
    Rect room = page.inflated(-0.01 * length(page.size()));
    for (std::size_t ring = 0; ring < pairs.size(); ++ring) {
        progress.check();
        room.include(bounds(pairs[ring].source).united(bounds(pairs[ring].destination)));
        const Journey journey(pairs[ring], carrying);
        parallelFor(moments.size(), [&](std::size_t i) {
            const double share = static_cast<double>(i) / kMoments;
            moments[i][ring] = detail::ringBetween(journey.at(share), share);
        });
    }
    if (carrying.size() == 0 && !page.isEmpty()) {
        for (std::vector<detail::Ring>& rings : moments)
            drawIn(rings, room);
    }
    parallelFor(2, [&](std::size_t end) {
        m_adjustments[end] = adjustmentsFrom(end == 0, moments, progress);
    });
}

Metacircles ShapeMorph::at(double share) const {
    if (share <= 0 || share >= 1)
        return share <= 0 ? m_source : m_destination;
    const std::vector<Metacircle> circles = unadjustedAt(share);
    if (m_adjustments[0].empty())
        return {.circles = circles};
    Metacircles shape;
    for (const int end : {0, 1}) {
        // Around the middle, the two sets of adjusted circles fade into each other.
        const double moment = std::abs(share - end) * kMoments;
        const double weight = std::min((kMomentsFromEnd - moment) / 2, 1.0);
        const auto before = static_cast<std::size_t>(moment);
        const double past = moment - std::floor(moment);
        for (std::size_t i = 0; weight > 0 && i < circles.size(); ++i) {
            Metacircle circle = plus(plus(circles[i], 1 - past, m_adjustments[end][before][i]),
                                     past, m_adjustments[end][before + 1][i]);
            circle.density *= weight;
            if (circle.radius > 0)
                shape.circles.push_back(circle);
        }
    }
    return shape;
}

std::vector<Metacircle> ShapeMorph::unadjustedAt(double share) const {
    const auto [from, to] = m_centres->at(share);
    std::vector<Metacircle> circles;
    for (std::size_t i = 0; i < m_matches.size(); ++i) {
        circles.push_back(between(m_matches[i], share));
        circles.back().centre = lerp(from[i], to[i], share);
    }
    return circles;
}

ShapeMorph::Adjustments ShapeMorph::adjustmentsFrom(bool isSource, const Moments& moments,
                                                    const Progress& progress) const {
    constexpr int kSteps = 8;
    const auto momentAt = [&](int step) { return isSource ? step : kMoments - step; };
    Adjustments adjustments{std::vector<Metacircle>(m_matches.size(), {{}, 0, 0})};
    Metacircles shape{.circles = unadjustedAt(isSource ? 0 : 1)};
    for (int step = 1; step <= kMomentsFromEnd; ++step) {
        progress.report(1.0 * step / kMomentsFromEnd);
        std::vector<detail::RingPair> motion;
        Path outline;
        for (std::size_t ring = 0; ring < moments[0].size(); ++ring) {
            motion.push_back({moments[momentAt(step - 1)][ring], moments[momentAt(step)][ring]});
            outline.contours.push_back(polygon(motion.back().destination));
        }
        const std::vector<Metacircle> matched = unadjustedAt(1.0 * momentAt(step) / kMoments);
        for (std::size_t i = 0; i < matched.size(); ++i) {
            // A circle swings with the limb that it is in, and not on its chord.
            Metacircle& circle = shape.circles[i];
            const detail::Landing landing = detail::landingOf(motion, circle.centre);
            // One that grows from nothing starts faint, and the optimiser gives it what it needs.
            if (circle.radius == 0)
                circle = {circle.centre, 3 * matched[i].radius, 0};
            circle.centre = landing.point;
            circle.radius = std::max(circle.radius * landing.scale, matched[i].radius / 4);
        }
        shape = adjustedTo(shape, outline, kSteps, progress);
        std::vector<Metacircle>& changes = adjustments.emplace_back();
        for (std::size_t i = 0; i < matched.size(); ++i)
            changes.push_back(plus(shape.circles[i], -1, matched[i]));
    }
    return adjustments;
}

} // namespace tawami
