#include "widgets/tools/warp_tool.h"

#include "core/fit/curve_fit.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "widgets/tools/tool_support.h"

#include <QKeyEvent>

namespace tawami {

namespace {

/// One guide for a stroke of the mouse; none for a mere slip.
Path guideAlong(const std::vector<Vec2>& points, double pixel) {
    // In screen pixels. A guide with few segments bends broadly.
    constexpr double kTolerance = 6;
    constexpr double kShortest = 12;
    constexpr double kClosingGap = 14;
    Rect box;
    for (const Vec2 point : points)
        box.include(point);
    const double size = length(box.size()) / pixel;
    if (size < kShortest)
        return {};
    const bool closed =
        size > 4 * kClosingGap && distance(points.front(), points.back()) < kClosingGap * pixel;
    return {{fitCurves(points, closed,
                       {.tolerance = kTolerance * pixel, .cornerAngle = radiansFromDegrees(60)})}};
}

} // namespace

CommandInfo WarpTool::info() const {
    return {"warp-tool", QObject::tr("&Warp"),
            QObject::tr("Draw guides over the drawing, and drag them to bend it"), "W"};
}

void WarpTool::addCommands(Commands& commands) {
    const auto setter = [this](bool& flag) {
        return [this, &flag](bool isOn) {
            flag = isOn;
            emit editor().shownChanged();
        };
    };
    commands.addToggle(
        {"place-guides", QObject::tr("P&lace Guides"),
         QObject::tr("Show the drawing at rest, and move the guides without bending it"), "G"},
        false, setter(m_isPlacing));
    commands.addToggle({"warp-grid", QObject::tr("Show Warp &Grid"),
                        QObject::tr("Lay a grid over the page that bends with it")},
                       false, setter(m_showsGrid));
}

Gesture WarpTool::gestureAt(const Pointer& pointer) {
    const auto hit = closestPointWithin(activeGuides(editor().document()), pointer.position,
                                        pointer.curveReach());
    m_hovered = hit ? std::optional(hit->location.contour) : std::nullopt;
    if (hit)
        return dragging(hit->location);
    // Under a bent drawing, a new guide would not lie where it was drawn.
    if (!m_isPlacing && editor().document().warp().isBent())
        return {.hint = QObject::tr(
                    "Drag a guide to bend the drawing · Place Guides (G) to add or move one")};
    return drawing(pointer);
}

std::function<void()> WarpTool::commandFor(const QKeyEvent& key) {
    if (!m_hovered || *m_hovered >= editor().document().warp().rest.contours.size() ||
        (key.key() != Qt::Key_Delete && key.key() != Qt::Key_Backspace))
        return {};
    return [this, guide = *m_hovered] {
        editor().apply(QObject::tr("Delete Guide"), withoutGuide(editor().document(), guide));
    };
}

const Document& WarpTool::artwork() {
    const Document& shown = editor().shown();
    if (m_isPlacing || (shown.warp().rest.contours.empty() && !m_showsGrid)) {
        m_result.grid = {};
        m_bent.reset();
        return shown;
    }
    if (!m_preview || !m_preview->suits(shown)) {
        m_preview.emplace(shown);
        m_bent.reset();
    }
    if (m_bent != shown.warp().bent) {
        m_bent = shown.warp().bent;
        try {
            m_result = m_preview->bent(shown.warp().bent);
        } catch (const std::length_error&) {
            // Too vast to show. Applying or exporting it says so.
            m_result = {shown};
        }
    }
    return m_result.document;
}

void WarpTool::paint(Overlay& overlay) const {
    const Warp& warp = editor().shown().warp();
    if (m_showsGrid)
        overlay.path(m_result.grid, translucent(kAccentColour, 110));
    if (warp.isBent())
        overlay.path(m_isPlacing ? warp.bent : warp.rest, translucent(kPinColour, 70), 2);
    const Path& guides = activeGuides(editor().shown());
    overlay.path(guides, Qt::white, 5);
    overlay.path(guides, kPinColour, 2.5);
    for (const Contour& guide : guides.contours) {
        for (std::size_t node = 0; node < guide.nodeCount(); ++node)
            overlay.mark(guide.node(node), Overlay::Mark::Circle, 7, kPinColour, Qt::white);
    }
}

void WarpTool::deactivate() {
    m_preview.reset();
    m_bent.reset();
    m_result = {};
}

const Path& WarpTool::activeGuides(const Document& document) const {
    return m_isPlacing ? document.warp().rest : document.warp().bent;
}

Gesture WarpTool::dragging(const PathLocation& grab) {
    const auto drag = [this, grab, isPlacing = m_isPlacing](const Pointer& pointer) {
        Document document = editor().document();
        Warp warp = document.warp();
        const Vec2 move =
            snapped(pointer.position, pointer) - pointAt(isPlacing ? warp.rest : warp.bent, grab);
        const auto shift = [&](Path& guides) {
            if (pointer.holds(Qt::ControlModifier)) {
                guides.contours[grab.contour] =
                    transformed(Path{{guides.contours[grab.contour]}}, Affine::translation(move))
                        .contours[0];
                return;
            }
            const DragOptions options{pointer.holds(Qt::ShiftModifier) ? DragMode::Spread
                                                                       : DragMode::NearestPoint,
                                      !pointer.holds(Qt::AltModifier)};
            guides = dragged(guides, grab, pointAt(guides, grab) + move, options);
        };
        // Placing moves both positions alike, so that it adds no bend.
        if (isPlacing)
            shift(warp.rest);
        shift(warp.bent);
        document.setWarp(std::move(warp));
        editor().preview(std::move(document));
    };
    return {.hint = (m_isPlacing ? QObject::tr("Drag to place the guide")
                                 : QObject::tr("Drag to bend the drawing")) +
                    QObject::tr(" · Shift holds its ends · Ctrl moves all of it · Del removes it"),
            .cursor = Qt::CrossCursor,
            .highlight =
                [this, grab](Overlay& overlay, const Pointer&) {
                    overlay.mark(pointAt(activeGuides(editor().shown()), grab),
                                 Overlay::Mark::Circle, 11, Qt::white, kHighlightColour);
                },
            .drag = drag,
            .stepName = m_isPlacing ? QObject::tr("Place Guide") : QObject::tr("Bend Guide")};
}

Gesture WarpTool::drawing(const Pointer& start) {
    const auto points = std::make_shared<std::vector<Vec2>>(1, start.position);
    return {.hint = QObject::tr("Drag to draw a guide · Shift draws it straight · A guide that is "
                                "left alone holds its part still"),
            .cursor = Qt::CrossCursor,
            .highlight =
                [points](Overlay& overlay, const Pointer&) {
                    if (points->size() > 1)
                        overlay.path({{polyline(*points)}}, kPinColour, 2.5);
                },
            .drag =
                [points](const Pointer& pointer) {
                    if (pointer.holds(Qt::ShiftModifier))
                        points->resize(1);
                    points->push_back(pointer.position);
                },
            .drop =
                [this, points](const Pointer& pointer) {
                    editor().apply(
                        QObject::tr("Draw Guide"),
                        withGuidesAdded(editor().document(), guideAlong(*points, pointer.pixel)));
                }};
}

} // namespace tawami
