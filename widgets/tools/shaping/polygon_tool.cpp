#include "widgets/tools/shaping/polygon_tool.h"

#include "widgets/editor/edit_commands.h"
#include "widgets/tools/tool_support.h"

#include <numbers>

namespace tawami {

CommandInfo PolygonTool::info() const {
    if (m_kind == Kind::Star)
        return {"star-tool", tr("St&ar"), tr("Drag out a star from its centre"), "*"};
    return {"polygon-tool", tr("Pol&ygon"), tr("Drag out a regular polygon from its centre"), "O"};
}

QStringList PolygonTool::options() const {
    return {info().id + "-fewer", info().id + "-more"};
}

void PolygonTool::addCommands(Commands& commands) {
    const bool isStar = m_kind == Kind::Star;
    const auto add = [&](const QString& id, const QString& text, int change) {
        commands.add({id, text, tr("For the next one that is drawn")}, [this, change] {
            addCorners(change);
            emit editor().remarked(tr("The next one has %1 corners.").arg(std::lround(m_corners)));
        });
    };
    add(options()[0], isStar ? tr("Fewer Points") : tr("Fewer Sides"), -1);
    add(options()[1], isStar ? tr("More Points") : tr("More Sides"), 1);
}

Gesture PolygonTool::gestureAt(const Pointer& pointer) {
    const Vec2 centre = snapper().point(pointer.position, pointer);
    return {.hint = info().tip +
                    tr(" · Wheel or [ ] sets its %1 corners · Shift turns it in steps of 15°")
                        .arg(std::lround(m_corners)),
            .cursor = Qt::CrossCursor,
            .drag =
                [this, centre](const Pointer& now) {
                    Document document = editor().document();
                    if (auto shape = shapeTo(centre, now))
                        document.add(std::move(*shape));
                    editor().preview(std::move(document));
                },
            .drop =
                [this, centre](const Pointer& now) {
                    if (auto shape = shapeTo(centre, now))
                        insertObject(editor(), tr("Draw %1").arg(info().text.remove('&')),
                                     std::move(*shape));
                },
            .adjust = [this](double steps) { addCorners(steps); }};
}

std::optional<Object> PolygonTool::shapeTo(Vec2 centre, const Pointer& pointer) {
    const Vec2 tip = snapper().lineEnd(centre, pointer.position, pointer);
    if (tip == centre)
        return std::nullopt;
    const auto corners = static_cast<int>(std::lround(m_corners));
    // The depth at which a star's edges line up, as in a pentagram, where that leaves it a body.
    constexpr double kLeastDepth = 0.35;
    const double step = std::numbers::pi / corners;
    const double depth = std::max(std::cos(2 * step) / std::cos(step), kLeastDepth);
    const Vec2 down = normalized(centre - tip);
    LiveShape shape{.kind = m_kind == Kind::Star ? LiveShape::Kind::Star : LiveShape::Kind::Polygon,
                    .size = 2 * distance(centre, tip) * Vec2{1, 1},
                    .toDocument = {-perpendicular(down), down, centre},
                    .corners = corners};
    shape.depth = m_kind == Kind::Star ? depth : shape.depth;
    Object object{.style = freshStyle(true, pointer.pixel),
                  .name = info().text.remove('&').toStdString()};
    setLiveShape(object, shape);
    return object;
}

void PolygonTool::addCorners(double count) {
    constexpr double kMostCorners = 100;
    m_corners = std::clamp(m_corners + count, 3.0, kMostCorners);
}

} // namespace tawami
