#include "core/morph/shape_morph.h"

#include "core/base/parallel.h"
#include "core/geometry/primitives.h"
#include "core/metaball/metacircle_fit.h"
#include "core/morph/circle_plans.h"
#include "core/morph/detail/carrier.h"
#include "core/raster/oklab.h"

namespace tawami {

namespace {

/// The morph is adjusted at this many equal steps: from each end to one step past the middle, so
/// that every moment starts from its neighbour's circles.
constexpr int kMoments = 12;
constexpr int kMomentsFromEnd = kMoments / 2 + 1;

CarriedCircles carriedByOutline(const Metacircles& shape, std::span<const RingPair> pairs) {
    CarriedCircles result{atUsualThreshold(shape), atUsualThreshold(shape)};
    for (Metacircle& circle : result.carried) {
        const Landing landing = landingOf(pairs, circle.centre);
        circle.centre = landing.point;
        circle.radius *= landing.scale;
    }
    return result;
}

Metacircle plus(Metacircle circle, double factor, const Metacircle& change) {
    return {circle.centre + factor * change.centre, circle.radius + factor * change.radius,
            circle.density + factor * change.density, circle.colour};
}

std::vector<Ring> ringsAt(std::span<const PieceMove> moves, double t) {
    std::vector<Ring> rings;
    for (const PieceMove& move : moves)
        std::ranges::move(move.coarseAt(t), std::back_inserter(rings));
    return rings;
}

} // namespace

/// The way of the matched circles' centres.
class ShapeMorph::Journey {
public:
    Journey(const std::vector<CircleMatch>& matches, const MorphGuides& guides,
            const Turn& turn = {})
        : m_centres(centresIn(matches, turn), guides), m_turn(turn) {}

    [[nodiscard]] std::vector<Vec2> at(double t) const {
        auto [centres, arriving] = m_centres.at(t);
        for (std::size_t i = 0; i < centres.size(); ++i)
            centres[i] = lerp(centres[i], arriving[i], t);
        return mapped(std::move(centres), m_turn.at(t));
    }

    /// How far the circles shrink to stay on the page.
    [[nodiscard]] double scaleAt(double t) const {
        return m_turn.fits.empty() ? 1 : m_turn.at(t).meanScale();
    }

private:
    static RingPair centresIn(const std::vector<CircleMatch>& matches, const Turn& turn) {
        RingPair centres;
        for (const CircleMatch& match : matches) {
            centres.source.push_back(match.source.centre);
            centres.destination.push_back(turn.undoing().map(match.destination.centre));
        }
        return centres;
    }

    morph_detail::Journey m_centres;
    Turn m_turn;
};

ShapeMorph::ShapeMorph(Metacircles source, Metacircles destination, const MorphGuides& guides,
                       const ShapeMorphOptions& options, const Rect& page, const Progress& progress)
    : m_source(std::move(source)), m_destination(std::move(destination)) {
    const bool followsGuides = options.route == MorphRoute::AlongGuides;
    const MorphGuides carrying = followsGuides ? guides : MorphGuides{};
    const PlannerOptions planning{guides, followsGuides, page, options.plan};
    std::vector<CirclePlan> plans =
        circlePlansBetween(m_source, m_destination, planning, {progress.stop});
    std::optional<PiecePlan> outlines;
    const auto outlinePlan = [&]() -> const PiecePlan& {
        return outlines ? *outlines
                        : outlines.emplace(plansBetween(piecesOf(m_source), piecesOf(m_destination),
                                                        planning, {progress.stop})
                                               .front());
    };
    if (beatsOutlines(plans, [&] { return outlinePlan().cost; })) {
        m_matches = std::move(plans[0].matches);
        m_centres = std::make_shared<Journey>(m_matches, carrying, plans[0].turn);
        if (carrying.size() == 0 && !plans[0].turn.isOfCopy &&
            plans[0].choice.approach != MorphApproach::SameCircles && !m_source.circles.empty() &&
            !m_destination.circles.empty())
            m_pace = unevenPace([&](double t) { return unadjustedAt(t); });
        return;
    }

    const std::vector<PieceMove> moves = outlinePlan().moves();
    Moments moments;
    for (int i = 0; i <= kMoments; ++i)
        moments.push_back(ringsAt(moves, static_cast<double>(i) / kMoments));
    std::vector<RingPair> pairs;
    pairs.reserve(moments[0].size());
    for (std::size_t ring = 0; ring < moments[0].size(); ++ring)
        pairs.push_back({moments.front()[ring], moments.back()[ring]});
    m_matches =
        options.isLiteral && guides.size() > 0
            ? matchCircles(carriedByGuides(m_source, guides.source, guides.destination),
                           carriedByGuides(m_destination, guides.destination, guides.source))
            : matchCircles(carriedByOutline(m_source, pairs),
                           carriedByOutline(m_destination, swapped(pairs)));
    m_centres = std::make_shared<Journey>(m_matches, carrying);
    if (options.isLiteral || pairs.empty())
        return;

    parallelFor(2, [&](std::size_t end) {
        m_adjustments[end] = adjustmentsFrom(end == 0, moments, progress);
    });
}

Metacircles ShapeMorph::at(double t) const {
    if (t <= 0 || t >= 1)
        return t <= 0 ? m_source : m_destination;
    if (!m_pace.empty()) {
        const auto next = std::ranges::upper_bound(m_pace, t);
        t = (next - m_pace.begin() - (next[0] - t) / (next[0] - next[-1])) /
            (std::ssize(m_pace) - 1);
    }
    const std::vector<Metacircle> circles = unadjustedAt(t);
    if (m_adjustments[0].empty())
        return {.circles = circles};
    Metacircles shape;
    for (const int end : {0, 1}) {
        // Around the middle, the two sets of adjusted circles fade into each other.
        const double moment = std::abs(t - end) * kMoments;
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

std::vector<Metacircle> ShapeMorph::unadjustedAt(double t) const {
    const std::vector<Vec2> centres = m_centres->at(t);
    std::vector<Metacircle> circles;
    for (std::size_t i = 0; i < m_matches.size(); ++i) {
        circles.push_back(between(m_matches[i], t));
        circles.back().centre = centres[i];
        circles.back().radius *= m_centres->scaleAt(t);
        if (const auto& [from, to] = m_matches[i]; from.colour && to.colour)
            circles.back().colour = perceptualMix(*from.colour, *to.colour, t);
    }
    return circles;
}

ShapeMorph::Adjustments ShapeMorph::adjustmentsFrom(bool isSource, const Moments& moments,
                                                    const Progress& progress) const {
    constexpr int kSteps = 8;
    // Times the matched radius. A circle has to reach the outline for the optimiser to see it.
    constexpr double kNewbornRadius = 3;
    constexpr double kMostShrinking = 4;
    // The first moment has the new pieces and holes to open.
    constexpr int kFirstSteps = 30;
    const auto momentAt = [&](int step) { return isSource ? step : kMoments - step; };
    Adjustments adjustments{std::vector<Metacircle>(m_matches.size(), {{}, 0, 0})};
    Metacircles shape{.circles = unadjustedAt(isSource ? 0 : 1)};
    for (int step = 1; step <= kMomentsFromEnd; ++step) {
        progress.report(1.0 * step / kMomentsFromEnd);
        std::vector<RingPair> motion;
        Path outline;
        for (std::size_t ring = 0; ring < moments[0].size(); ++ring) {
            motion.push_back({moments[momentAt(step - 1)][ring], moments[momentAt(step)][ring]});
            outline.contours.push_back(polygon(motion.back().destination));
        }
        const std::vector<Metacircle> matched = unadjustedAt(1.0 * momentAt(step) / kMoments);
        for (std::size_t i = 0; i < matched.size(); ++i) {
            // A circle swings with the limb that it is in, and not on its chord.
            Metacircle& circle = shape.circles[i];
            const Landing landing = landingOf(motion, circle.centre);
            // One that grows from nothing starts faint, and the optimiser gives it what it needs.
            if (circle.radius == 0) {
                adjustments[0][i].density = -circle.density;
                circle = {circle.centre, kNewbornRadius * matched[i].radius, 0};
            }
            circle.centre = landing.point;
            circle.radius =
                std::max(circle.radius * landing.scale, matched[i].radius / kMostShrinking);
        }
        shape = adjustedTo(shape, outline, step == 1 ? kFirstSteps : kSteps, progress);
        std::vector<Metacircle>& changes = adjustments.emplace_back();
        for (std::size_t i = 0; i < matched.size(); ++i)
            changes.push_back(plus(shape.circles[i], -1, matched[i]));
    }
    return adjustments;
}

} // namespace tawami
