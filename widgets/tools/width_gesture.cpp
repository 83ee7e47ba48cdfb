#include "widgets/tools/width_gesture.h"

#include "core/edit/pull.h"
#include "core/geometry/measure.h"
#include "core/model/shape_kind.h"
#include "core/operations/shaping/stroke_width.h"
#include "widgets/theme/theme.h"
#include "widgets/theme/words.h"

namespace tawami {

namespace {

/// In screen pixels.
constexpr double kEdgeReach = 4;
/// A narrower stroke has no room for an edge beside its middle.
constexpr double kLeastHalfWidth = 5;

} // namespace

std::optional<Gesture> widthGesture(Editor& editor, const Pointer& start, DragSettings& settings) {
    const auto id = editor.index().objectAt(start.position, start.curveReach());
    const auto nearest =
        id ? std::nullopt : editor.index().nearestEditable(start.position, kInfinity);
    if (!id && !nearest)
        return std::nullopt;
    const Item item = editor.document().at(id ? *id : nearest.value_or(ObjectPoint{}).key);
    const Stroke& stroke = item->style.stroke;
    if (!stroke.isVisible() || !stroke.dashes.empty() || stroke.side != StrokeSide::Centre ||
        !traitsOf(item->shape).isCurve)
        return std::nullopt;
    const auto hit =
        closestPointWithin(item.outline(), start.position, stroke.width / 2 + start.curveReach());
    if (!hit)
        return std::nullopt;
    const MeasuredLine line(item.outline().contours[hit->location.contour]);
    const double along = line.lengthAt({hit->location.segment, hit->location.u});
    const double half = widthAtShare(stroke, along / line.length()) / 2;
    const Vec2 normal = line.frameAt(along).yAxis;
    const double side = dot(start.position - hit->point, normal);
    // Beyond an end there is a cap, and no side.
    const bool isOnEdge =
        half >= kLeastHalfWidth * start.pixel &&
        std::abs(std::abs(side) - half) <= std::min(kEdgeReach * start.pixel, half / 3) &&
        std::abs(side) > 0.9 * hit->distance;
    if (!(line.length() > 0) || !(isOnEdge || start.holds(Qt::ControlModifier)))
        return std::nullopt;

    const Vec2 outwards = side < 0 ? -normal : normal;
    const auto halfAt = [=](const Pointer& now) {
        return std::max(half + dot(now.position - start.position, outwards), 0.0);
    };
    const auto reach = [&settings, usual = usualReach(item.outline(), hit->location, start.pixel)] {
        return usual * settings.reachFactor;
    };
    const auto highlight = [=, &editor, hit = *hit](Overlay& overlay, const Pointer& now) {
        const double shown = editor.isPreviewing() ? halfAt(now) : half;
        if (const auto part = reachedPart(item.outline(), hit.location, reach(), {}))
            overlay.path({{*part}}, translucent(kHighlightColour, 200), 1.5);
        overlay.line(hit.point - shown * normal, hit.point + shown * normal, kHighlightColour);
        for (const double sign : {-1.0, 1.0})
            overlay.mark(hit.point + sign * shown * normal, Overlay::Mark::Diamond, 7, Qt::white,
                         kHighlightColour);
        overlay.label(now.position, lengthText(editor, 2 * shown));
    };
    const auto drag = [=, &editor, whole = line.length(),
                       isClosed = line.isClosed()](const Pointer& now) {
        Object object = item.object();
        object.style.stroke = withWidthAt(object.style.stroke, along / whole, 2 * halfAt(now),
                                          reach() / whole, isClosed);
        Document document = editor.document();
        document.replace(item.id(), std::move(object));
        editor.preview(std::move(document));
    };
    const bool roundsEnds =
        !line.isClosed() && stroke.profile.empty() && stroke.cap != LineCap::Round;
    return Gesture{
        .hint = tr("Drag to make the stroke wider or thinner here · Wheel or [ ] sets the reach") +
                (roundsEnds ? tr(" · Its ends become round") : QString()),
        .cursor = Qt::CrossCursor,
        .highlight = highlight,
        .drag = drag,
        .stepName = tr("Change Width"),
        .adjust = [&settings](double steps) { changeReach(settings.reachFactor, steps); }};
}

} // namespace tawami
