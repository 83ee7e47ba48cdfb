#include "core/fit/curve_fit.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/morph/circle_transport.h"
#include "core/operations/morph/drawing_morph.h"
#include "core/operations/morph/morphing.h"
#include "core/operations/morph/style_blend.h"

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

bool isBuiltByHand(const MorphEnd& end) {
    const Metacircles* circles = circlesOf(end);
    return circles && !looksFitted(*circles);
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

} // namespace

/// The morph of two metacircle shapes, which is worked out when it is first needed.
class MorphAnimation::Circles {
public:
    Circles(const MorphEnd& source, const MorphEnd& destination, Morph morph, const Rect& page,
            bool isReversed)
        : m_source(source.item), m_destination(destination.item), m_morph(std::move(morph)),
          m_page(page), m_isReversed(isReversed), m_from(m_source->style),
          m_to(m_destination->style) {
        makeAlike(m_from, m_to,
                  Affine::between(bounds(m_source.outline()), bounds(m_destination.outline())));
    }

    [[nodiscard]] bool areColoured() const { return m_source.tint() || m_destination.tint(); }

    const ShapeMorph& prepared(const Progress& progress = {}) {
        const std::scoped_lock lock(m_mutex);
        if (m_shapes)
            return *m_shapes;
        const auto circlesIn = [&](const Item& item) {
            return areColoured() ? withEveryCircleColoured(item.object())
                                 : std::get<Metacircles>(item->shape);
        };
        const ShapeMorph& shapes =
            m_shapes.emplace(circlesIn(m_source), circlesIn(m_destination), m_morph.guides,
                             m_morph.options, m_page, progress);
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
    Item m_source;
    Item m_destination;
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
    : m_quality(quality) {
    constexpr double kDraftPixels = 400'000;
    constexpr double kMostPixels = 100e6;
    if (const auto obstacle = obstacleTo(morph); obstacle || !morph.source || !morph.destination)
        throw std::invalid_argument(obstacle.value_or(""));
    m_ends = {*morph.source, *morph.destination};
    m_page = morph.source->page.united(morph.destination->page);
    if (const auto* picture = std::get_if<Picture>(&m_ends[0].item->shape)) {
        const double most = quality == Quality::Draft ? kDraftPixels : kMostPixels;
        m_pictures.emplace(*picture, std::get<Picture>(m_ends[1].item->shape), morph.guides, m_page,
                           std::min(1 / picture->toDocument.meanScale(),
                                    std::sqrt(most / (m_page.width() * m_page.height()))));
        return;
    }

    m_isReversed = comesBefore(m_ends[1], m_ends[0]);
    if (m_isReversed)
        std::swap(m_ends[0], m_ends[1]);
    const Morph ordered = m_isReversed ? reversed(morph) : morph;
    for (MorphEnd& end : m_ends) {
        if (morph.options.isLiteral)
            end = fittedWithCircles(end, {progress.stop});
    }
    if (circlesOf(m_ends[0]) && circlesOf(m_ends[1]))
        m_circles = std::make_shared<Circles>(m_ends[0], m_ends[1], ordered, m_page, m_isReversed);
    if (m_circles &&
        (morph.options.isLiteral || m_circles->areColoured() ||
         std::ranges::all_of(m_ends, isBuiltByHand) || m_ends[0].item.segmentCount() == 0))
        m_circles->prepared(progress);
    else
        m_parts = std::make_shared<DrawingMorph>(
            m_ends[0], m_ends[1],
            PieceMorphOptions{ordered.guides, morph.options.route == MorphRoute::AlongGuides,
                              m_page},
            progress);
}

bool MorphAnimation::isQuick(const Morph& morph) {
    constexpr std::size_t kFewCircles = 24;
    const auto isSmall = [](const std::optional<MorphEnd>& end) {
        return end && isBuiltByHand(*end) && circlesOf(*end)->circles.size() <= kFewCircles;
    };
    return isSmall(morph.source) && isSmall(morph.destination);
}

Object MorphAnimation::at(double share) const {
    share = ownShare(share);
    if (share <= 0 || share >= 1)
        return m_ends[share <= 0 ? 0 : 1].item.object();
    if (m_pictures)
        return {m_pictures->at(share)};
    if (m_circles)
        return m_circles->at(share);
    const Document frame = frameAt(ownShare(share));
    return frame.items().empty() ? Object{}
                                 : MorphEnd::ofParts(frame.items(), m_page).item.object();
}

Document MorphAnimation::frameAt(double share) const {
    std::vector<Item> items;
    if (share <= 0 || share >= 1) {
        for (const Item& part : m_ends[ownShare(share) <= 0 ? 0 : 1].contents())
            items.push_back(part.withId(items.size() + 1));
    } else if (m_parts) {
        for (std::size_t layer = 0; layer < m_parts->layerCount(); ++layer)
            items.emplace_back(layer + 1, m_parts->objectAt(layer, ownShare(share)));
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
            const Ring points = move.coarseAt(ownShare(share)).front();
            return Path{{move.outline.isClosed() ? polygon(points) : polyline(points)}};
        };
        result.push_back({outlineAt(0), outlineAt(1)});
    }
    return result;
}

} // namespace tawami
