#include "core/operations/morph/step_animation.h"

#include "core/fit/curve_fit.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/morph/circle_plans.h"
#include "core/operations/morph/step_planning.h"
#include "core/operations/morph/style_blend.h"
#include "core/region/boolean.h"

#include <map>
#include <mutex>

namespace tawami {

/// The morph of two metacircle shapes, which is worked out when it is first needed.
class StepAnimation::Circles {
public:
    Circles(const MorphEnd& source, const MorphEnd& destination, Morph morph, const Rect& page,
            bool isReversed)
        : m_source(source), m_destination(destination), m_morph(std::move(morph)), m_page(page),
          m_isReversed(isReversed), m_from(source.item->style), m_to(destination.item->style) {
        makeAlike(
            m_from, m_to,
            Affine::between(bounds(source.item.outline()), bounds(destination.item.outline())));
    }

    [[nodiscard]] bool areColoured() const {
        return m_source.item.tint() || m_destination.item.tint();
    }

    const ShapeMorph& prepared(const Progress& progress = {}) {
        const std::scoped_lock lock(m_mutex);
        if (m_shapes)
            return *m_shapes;
        const ShapeMorph& shapes = m_shapes.emplace(
            circlesFor(m_source, m_destination), circlesFor(m_destination, m_source),
            m_morph.guides, m_morph.options, m_page, progress);
        for (const CircleMatch& match : shapes.matches())
            m_matches.push_back(m_isReversed ? CircleMatch{match.destination, match.source}
                                             : match);
        return shapes;
    }

    [[nodiscard]] Style styleAt(double share) const {
        return blended(m_from, m_to, std::clamp(share, 0.0, 1.0));
    }

    [[nodiscard]] std::span<const CircleMatch> matches() {
        prepared();
        return m_matches;
    }

private:
    MorphEnd m_source;
    MorphEnd m_destination;
    Morph m_morph;
    Rect m_page;
    bool m_isReversed;
    Style m_from;
    Style m_to;
    std::mutex m_mutex;
    std::optional<ShapeMorph> m_shapes;
    std::vector<CircleMatch> m_matches;
};

StepAnimation::StepAnimation(const Morph& morph, Quality quality, const Progress& progress)
    : m_quality(quality) {
    constexpr double kDraftPixels = 400'000;
    constexpr double kMostPixels = 100e6;
    StepPlanning planning(morph, progress);
    Morph ordered = planning.step();
    const std::array<MorphEnd, 2>& ends = planning.ends();
    m_isReversed = planning.isReversed();
    m_ends = {ends[0], ends[1]};
    m_page = ends[0].page.united(ends[1].page);
    if (const auto* picture = std::get_if<Picture>(&m_ends[0].item->shape)) {
        const double most = quality == Quality::Draft ? kDraftPixels : kMostPixels;
        m_pictures.emplace(*picture, std::get<Picture>(m_ends[1].item->shape), morph.guides, m_page,
                           std::min(1 / picture->toDocument.meanScale(),
                                    std::sqrt(most / (m_page.width() * m_page.height()))));
        return;
    }

    const PlanChoice choice = planning.best();
    m_plan = ordered.options.plan.choice = choice;
    if (circlesOf(ends[0]) && circlesOf(ends[1]))
        m_circles = std::make_shared<Circles>(ends[0], ends[1], ordered, m_page, m_isReversed);
    // An outline alone has no colours, and would not be the published method.
    if (m_circles &&
        (movesCircles(choice.approach) || morph.options.isLiteral || m_circles->areColoured()))
        m_circles->prepared(progress);
    else
        m_parts = planning.outlines();
}

Object StepAnimation::at(double share) const {
    if (const MorphEnd* end = endAt({}, share))
        return end->item.object();
    if (m_pictures)
        return {m_pictures->at(share)};
    if (m_circles)
        return circlesAt({}, share);
    std::vector<Item> parts = frameAt({}, share).items();
    for (Item& part : parts) {
        // One path has no place for the clips of its parts.
        if (part->effects.clip && isPainted(part->style.fill))
            part = {
                part.id(),
                {combined(part.outline(), areaOf(*part->effects.clip), BooleanOperation::Intersect),
                 part->style}};
    }
    return parts.empty() ? Object{} : MorphEnd::ofParts(std::move(parts), m_page).item.object();
}

Document StepAnimation::frameAt(const StepSpan& span, double time) const {
    std::vector<Item> items;
    if (const MorphEnd* end = endAt(span, time)) {
        for (const Item& part : end->contents())
            items.push_back(part.withId(items.size() + 1));
    } else if (m_parts) {
        items = m_parts->itemsAt(
            [&](std::optional<double> delay) { return ownShare(span.of(delay).shareAt(time)); });
    } else {
        Object object = m_pictures
                            ? Object{m_pictures->at(std::clamp(span.shareAt(time), 0.0, 1.0))}
                            : circlesAt(span, time);
        items = {m_quality == Quality::Draft ? Item::draft(1, std::move(object))
                                             : Item(1, std::move(object))};
    }
    Document frame;
    frame.setPage(m_page);
    frame.setItems(std::move(items));
    return frame;
}

std::vector<Object> StepAnimation::objectsAt(const StepSpan& span, double time,
                                             const Progress& progress) const {
    // A fifth of a pixel on a page 400 pixels wide.
    constexpr double kToleranceShare = 3.5e-4;
    if (m_circles && !endAt(span, time)) {
        m_circles->prepared(progress);
        Object object = circlesAt(span, time);
        std::erase_if(std::get<Metacircles>(object.shape).circles,
                      [](const Metacircle& circle) { return circle.radius <= kDistanceEpsilon; });
        return {std::move(object)};
    }
    std::vector<Object> objects;
    const Document frame = frameAt(span, time);
    for (const Item& item : frame.items()) {
        progress.check();
        objects.push_back(item.object());
        if (!m_parts || endAt(span, time))
            continue;
        const std::size_t layer = objects.size() - 1;
        Path curves;
        for (const auto& [points, isClosed] : m_parts->linesAt(
                 layer, ownShare(span.of(m_parts->layers()[layer].delay).shareAt(time))))
            curves.contours.push_back(fitCurves(
                points, isClosed, {.tolerance = kToleranceShare * length(m_page.size())}));
        objects.back().shape = std::move(curves);
    }
    return objects;
}

Object StepAnimation::circlesAt(const StepSpan& span, double time) const {
    const double share = ownShare(span.shareAt(time));
    if (!movesEachCircle())
        return {m_circles->prepared().at(share), m_circles->styleAt(share)};
    Ring places;
    for (const CircleMatch& match : matches())
        places.push_back(match.source.radius > 0 ? match.source.centre : match.destination.centre);
    const std::vector<std::optional<double>> delays =
        span.stagger > 0 ? delaysFor(places) : std::vector<std::optional<double>>(places.size());
    return {circlesAtShares(
                [&](std::size_t match) { return ownShare(span.of(delays[match]).shareAt(time)); }),
            m_circles->styleAt(share)};
}

RingPair StepAnimation::motionAt(std::size_t end) const {
    constexpr double kMoment = 1e-3;
    const auto pointsAt = [&](double share) {
        Ring centres;
        if (m_parts)
            return m_parts->verticesAt(ownShare(share));
        for (const Metacircle& circle : movesEachCircle() ? circlesAtShares([&](std::size_t) {
                                                                return ownShare(share);
                                                            }).circles
                                                          : std::vector<Metacircle>())
            centres.push_back(circle.centre);
        return centres;
    };
    const double inwards = end == 0 ? kMoment : -kMoment;
    RingPair motion{pointsAt(static_cast<double>(end)), pointsAt(end + inwards)};
    for (std::size_t i = 0; i < motion.source.size(); ++i)
        motion.destination[i] = (motion.destination[i] - motion.source[i]) / inwards;
    return motion;
}

void StepAnimation::swerve(std::size_t end, Ring changes) {
    if (m_isReversed) {
        end = 1 - end;
        changes = mapped(std::move(changes), Affine::scaling(-1));
    }
    if (!m_parts) {
        m_circleSwerves.changes[end] = std::move(changes);
        return;
    }
    const auto parts = std::make_shared<DrawingMorph>(*m_parts);
    parts->swerves().changes[end] = std::move(changes);
    m_parts = parts;
}

const MorphEnd* StepAnimation::endAt(const StepSpan& span, double time) const {
    if (time > span.start && time < span.end)
        return nullptr;
    return &m_ends[(time >= span.end) != m_isReversed ? 1 : 0];
}

bool StepAnimation::movesEachCircle() const {
    return m_circles && m_plan && movesCircles(m_plan->approach);
}

Metacircles
StepAnimation::circlesAtShares(const std::function<double(std::size_t match)>& ownShareOf) const {
    // At the very ends the circles are the shapes' own, and not one for each match.
    constexpr double kInside = 1e-9;
    const ShapeMorph& morph = m_circles->prepared();
    std::map<double, Metacircles> frames;
    Metacircles shape;
    for (std::size_t i = 0; i < morph.matches().size(); ++i) {
        const double share = ownShareOf(i);
        const double held = std::clamp(share, kInside, 1 - kInside);
        if (!frames.contains(held))
            frames[held] = morph.at(held);
        Metacircle& circle = shape.circles.emplace_back(frames[held].circles.at(i));
        const auto& [from, to] = morph.matches()[i];
        circle.centre += (share - held) * (to.centre - from.centre) + m_circleSwerves.at(i, share);
        circle.radius =
            std::max(circle.radius + (share - held) * (to.radius - from.radius), kDistanceEpsilon);
    }
    return shape;
}

std::span<const CircleMatch> StepAnimation::matches() const {
    return m_circles ? m_circles->matches() : std::span<const CircleMatch>();
}

std::vector<MorphAnimation::Partners> StepAnimation::partners() const {
    std::vector<MorphAnimation::Partners> result;
    for (const PieceMove& move : m_parts ? m_parts->moves() : std::span<const PieceMove>()) {
        const auto outlineAt = [&](double share) {
            Path path;
            for (const Ring& points : move.coarseAt(ownShare(share)))
                path.contours.push_back(move.isClosed() ? polygon(points) : polyline(points));
            return path;
        };
        result.push_back({outlineAt(0), outlineAt(1)});
    }
    return result;
}

} // namespace tawami
