#include "core/fit/curve_fit.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/morph/circle_plans.h"
#include "core/operations/morph/drawing_morph.h"
#include "core/operations/morph/morphing.h"
#include "core/operations/morph/style_blend.h"
#include "core/region/boolean.h"

#include <mutex>

namespace tawami {

namespace {

Metacircles withEveryCircleColoured(const Object& object) {
    Metacircles shape = std::get<Metacircles>(object.shape);
    for (Metacircle& circle : shape.circles)
        circle.colour = circle.colour.value_or(meanColour(object.style.fill));
    return shape;
}

const Metacircles* circlesOf(const MorphEnd& end) {
    return std::get_if<Metacircles>(&end.item->shape);
}

Metacircles circlesFor(const MorphEnd& end, const MorphEnd& other) {
    return end.item.tint() || other.item.tint() ? withEveryCircleColoured(end.item.object())
                                                : std::get<Metacircles>(end.item->shape);
}

/// Any order will do that does not depend on which is the source.
bool comesBefore(const MorphEnd& a, const MorphEnd& b) {
    const auto keyOf = [](const MorphEnd& end) {
        std::vector<double> key{static_cast<double>(end.item.segmentCount())};
        forEachSegment(end.item.outline(), [&](const Bezier& curve, std::size_t, std::size_t) {
            for (const ControlPoint& control : curve.controls())
                key.insert(key.end(), {control.position.x, control.position.y});
        });
        for (const Item& part : end.contents()) {
            const Colour colour = meanColour(part->style.fill);
            key.insert(key.end(), {1.0 * colour.red, 1.0 * colour.green, 1.0 * colour.blue});
        }
        return key;
    };
    return keyOf(a) < keyOf(b);
}

/// The paper's method needs circles.
MorphEnd fittedWithCircles(const MorphEnd& end, const Progress& progress) {
    if (end.parts.empty())
        return end;
    Document drawing;
    drawing.setPage(end.page);
    for (const Item& part : end.parts)
        drawing.add(part.object());
    if (auto fitted = morphEndOf(drawing, {}, progress))
        return std::move(*fitted);
    throw std::invalid_argument("there is no filled shape to fit circles to");
}

/// The plans for a morph whose ends are in their order, as far as they have been worked out.
struct Planning {
    Planning(const Morph& morph, const std::array<MorphEnd, 2>& both, const Progress& report)
        : ends(both), progress(report),
          options{morph.guides, morph.options.route == MorphRoute::AlongGuides,
                  ends[0].page.united(ends[1].page), morph.options.plan} {
        if (circlesOf(ends[0]) && circlesOf(ends[1]))
            circles = circlePlansBetween(circlesFor(ends[0], ends[1]), circlesFor(ends[1], ends[0]),
                                         options, {progress.stop});
    }

    const std::shared_ptr<const DrawingMorph>& outlines() {
        if (!drawing)
            drawing = std::make_shared<DrawingMorph>(
                piecesOf({ends[0].contents(), ends[1].contents()}, {ends[0].page, ends[1].page}),
                options, progress);
        return drawing;
    }

    PlanChoice best() {
        return beatsOutlines(circles, [&] { return outlines()->plans().front().first; })
                   ? circles.front().choice
                   : outlines()->plans().front().second;
    }

    const std::array<MorphEnd, 2>& ends;
    const Progress& progress;
    PlannerOptions options;
    std::vector<CirclePlan> circles;
    std::shared_ptr<const DrawingMorph> drawing;
};

/// The ends in the order in which they are worked on, as circles if the method needs them.
std::array<MorphEnd, 2> workedEnds(const Morph& ordered, const Progress& progress) {
    if (const auto obstacle = obstacleTo(ordered);
        obstacle || !ordered.source || !ordered.destination)
        throw std::invalid_argument(obstacle.value_or(""));
    if (!ordered.options.isLiteral)
        return {*ordered.source, *ordered.destination};
    return {fittedWithCircles(*ordered.source, {progress.stop}),
            fittedWithCircles(*ordered.destination, {progress.stop})};
}

bool isWorkedBackwards(const Morph& morph) {
    return morph.source && morph.destination && !isPicture(*morph.source) &&
           comesBefore(*morph.destination, *morph.source);
}

} // namespace

std::vector<PlanChoice> plansFor(Morph morph, const Progress& progress) {
    morph.options.plan.choice.reset();
    morph = isWorkedBackwards(morph) ? reversed(std::move(morph)) : std::move(morph);
    const std::array<MorphEnd, 2> ends = workedEnds(morph, progress);
    if (isPicture(ends[0]))
        return {};
    Planning planning(morph, ends, progress);
    std::vector<std::pair<double, PlanChoice>> priced;
    for (const CirclePlan& plan : planning.circles)
        priced.emplace_back(plan.cost, plan.choice);
    std::ranges::copy(planning.outlines()->plans(), std::back_inserter(priced));
    std::ranges::stable_sort(priced, {}, &std::pair<double, PlanChoice>::first);
    std::vector<PlanChoice> choices(priced.size());
    std::ranges::transform(priced, choices.begin(), &std::pair<double, PlanChoice>::second);
    return choices;
}

/// The morph of two metacircle shapes, which is worked out when it is first needed.
class MorphAnimation::Circles {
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

    [[nodiscard]] Object at(double share) {
        return {prepared().at(share), blended(m_from, m_to, share)};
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

MorphAnimation::MorphAnimation(const Morph& morph, Quality quality, const Progress& progress)
    : m_quality(quality), m_isReversed(isWorkedBackwards(morph)) {
    constexpr double kDraftPixels = 400'000;
    constexpr double kMostPixels = 100e6;
    Morph ordered = m_isReversed ? reversed(morph) : morph;
    const std::array<MorphEnd, 2> ends = workedEnds(ordered, progress);
    m_ends = {ends[0], ends[1]};
    m_page = ends[0].page.united(ends[1].page);
    if (const auto* picture = std::get_if<Picture>(&m_ends[0].item->shape)) {
        const double most = quality == Quality::Draft ? kDraftPixels : kMostPixels;
        m_pictures.emplace(*picture, std::get<Picture>(m_ends[1].item->shape), morph.guides, m_page,
                           std::min(1 / picture->toDocument.meanScale(),
                                    std::sqrt(most / (m_page.width() * m_page.height()))));
        return;
    }

    Planning planning(ordered, ends, progress);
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

bool MorphAnimation::isQuick(const Morph& morph) {
    constexpr std::size_t kFewCircles = 24;
    const auto isSmall = [](const std::optional<MorphEnd>& end) {
        return end && circlesOf(*end) && circlesOf(*end)->circles.size() <= kFewCircles;
    };
    const std::optional<PlanChoice>& choice = morph.options.plan.choice;
    return isSmall(morph.source) && isSmall(morph.destination) &&
           (!choice || movesCircles(choice->approach));
}

Object MorphAnimation::at(double share) const {
    share = ownShare(share);
    if (share <= 0 || share >= 1)
        return m_ends[share <= 0 ? 0 : 1].item.object();
    if (m_pictures)
        return {m_pictures->at(share)};
    if (m_circles)
        return m_circles->at(share);
    std::vector<Item> parts = m_parts->itemsAt(share);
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

Document MorphAnimation::frameAt(double share) const {
    std::vector<Item> items;
    if (share <= 0 || share >= 1) {
        for (const Item& part : m_ends[ownShare(share) <= 0 ? 0 : 1].contents())
            items.push_back(part.withId(items.size() + 1));
    } else if (m_parts) {
        items = m_parts->itemsAt(ownShare(share));
    } else {
        items = {m_quality == Quality::Draft ? Item::draft(1, at(share)) : Item(1, at(share))};
    }
    Document frame;
    frame.setPage(m_page);
    frame.setItems(std::move(items));
    return frame;
}

std::vector<Object> MorphAnimation::objectsAt(double share, const Progress& progress) const {
    // A fifth of a pixel on a page 400 pixels wide.
    constexpr double kToleranceShare = 3.5e-4;
    if (m_circles)
        m_circles->prepared(progress);
    if (m_circles || m_pictures)
        return {at(share)};
    std::vector<Object> objects;
    const Document frame = frameAt(share);
    for (const Item& item : frame.items()) {
        progress.check();
        objects.push_back(item.object());
        if (share <= 0 || share >= 1)
            continue;
        Path curves;
        for (const auto& [points, isClosed] : m_parts->linesAt(objects.size() - 1, ownShare(share)))
            curves.contours.push_back(fitCurves(
                points, isClosed, {.tolerance = kToleranceShare * length(m_page.size())}));
        objects.back().shape = std::move(curves);
    }
    return objects;
}

std::span<const CircleMatch> MorphAnimation::matches() const {
    return m_circles ? m_circles->matches() : std::span<const CircleMatch>();
}

std::vector<MorphAnimation::Partners> MorphAnimation::partners() const {
    std::vector<Partners> result;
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
