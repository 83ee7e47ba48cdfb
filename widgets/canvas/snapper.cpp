#include "widgets/canvas/snapper.h"

#include "core/geometry/epsilon.h"
#include "core/io/keywords.h"
#include "widgets/theme/theme.h"
#include "widgets/theme/words.h"

namespace tawami {

Vec2 Snapper::shiftFor(SnapQuery query, const Pointer& pointer) {
    // In screen pixels: near enough to leave most places free, and about as far as the eye
    // compares.
    constexpr double kReach = 6;
    constexpr double kRange = 900;
    m_last.reset();
    query.reach = kReach * pointer.pixel;
    query.range = kRange * pointer.pixel;
    // A grid that is switched on is the more deliberate wish.
    if (m_editor.usesSmartGuides() && !m_editor.snapping().toGrid &&
        !pointer.holds(Qt::ControlModifier))
        m_last = m_editor.smartGuides().find(query);
    if (m_last || query.along || query.points.empty())
        return m_last ? m_last->shift : Vec2{};
    return pointIfAsked(query.points.front(), pointer, query.accept) - query.points.front();
}

Vec2 Snapper::point(Vec2 point, const Pointer& pointer, const SnapFilter& accept) {
    return point + shiftFor({.box = {point, point}, .points = {point}, .accept = accept}, pointer);
}

Vec2 Snapper::lineEnd(Vec2 from, Vec2 end, const Pointer& pointer, const SnapFilter& accept) {
    const bool isHeld = pointer.holds(Qt::ShiftModifier) && end != from;
    const Vec2 point = isHeld ? from + alongCompass(end - from) : end;
    return point +
           shiftFor({.box = {point, point},
                     .points = {point},
                     .along = isHeld ? std::optional(normalized(point - from)) : std::nullopt,
                     .from = isHeld ? std::nullopt : std::optional(from),
                     .accept = accept},
                    pointer);
}

Vec2 Snapper::pointIfAsked(Vec2 point, const Pointer& pointer, const SnapFilter& accept) {
    const SnapFilter anything = [](ObjectId, const PathLocation&) { return true; };
    const auto found = pointer.holds(Qt::ControlModifier)
                           ? std::nullopt
                           : snap(m_editor.index().curves(), point, pointer.curveReach(),
                                  m_editor.snapping(), accept ? accept : anything);
    m_last.reset();
    if (found)
        m_last = {found->point - point,
                  {},
                  std::pair{found->target == Snap::Target::Curve ? SmartSnap::Spot::Curve
                                                                 : SmartSnap::Spot::Node,
                            found->point}};
    return found ? found->point : point;
}

void Snapper::paint(Overlay& overlay) const {
    if (!m_last)
        return;
    paintSnapLines(overlay, m_editor, m_last->lines);
    if (!m_last->spot)
        return;
    const auto [spot, place] = *m_last->spot;
    overlay.mark(place,
                 spot == SmartSnap::Spot::Node ? Overlay::Mark::Square : Overlay::Mark::Circle, 11,
                 kPinColour, Qt::transparent);
    const std::array names{QString(),     tr("centre"), tr("middle"), tr("crossing"),
                           tr("tangent"), tr("normal"), QString()};
    if (const QString& name = names.at(static_cast<std::size_t>(spot)); !name.isEmpty())
        overlay.tag(place - Vec2{0, 18 * overlay.pixel()}, name, kPinColour);
}

Vec2 alongCompass(Vec2 move) {
    const double step = radiansFromDegrees(15);
    const Vec2 direction =
        Affine::rotation(step * std::round(angleBetween({1, 0}, move) / step)).xAxis;
    return dot(move, direction) * direction;
}

QString lengthText(const Editor& editor, double pixels) {
    const Units& units = editor.document().units();
    const double length = pixels / units.pixelsIn(units.unit).x;
    return QString::number(length, 'g', std::abs(length) < 100 ? 3 : 4) + ' ' + keyword(units.unit);
}

void paintSnapLines(Overlay& overlay, const Editor& editor, std::span<const SnapLine> lines) {
    for (const SnapLine& line : lines)
        overlay.line(line.from, line.to,
                     line.isMeasured ? kPinColour : translucent(kPinColour, 130));
    for (const SnapLine& line : lines) {
        if (line.isMeasured)
            overlay.tag(lerp(line.from, line.to, 0.5),
                        lengthText(editor, distance(line.from, line.to)), kPinColour);
    }
}

} // namespace tawami
