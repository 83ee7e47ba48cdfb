#include "widgets/tools/warp_tool.h"

#include "widgets/tools/guide_gestures.h"

#include <QKeyEvent>

namespace tawami {

CommandInfo WarpTool::info() const {
    return {"warp-tool", tr("&Warp"), tr("Draw guides over the drawing, and drag them to bend it"),
            "W"};
}

void WarpTool::addCommands(Commands& commands) {
    const auto setter = [this](bool& flag) {
        return [this, &flag](bool isOn) {
            flag = isOn;
            emit editor().shownChanged();
            // The status line follows the selection, and has to follow this too.
            emit editor().selectionChanged();
        };
    };
    commands.addToggle({"place-guides", tr("P&lace Guides"),
                        tr("Show the drawing at rest, and move the guides without bending it"),
                        "G"},
                       false, setter(m_isPlacing));
    commands.addToggle(
        {"warp-grid", tr("Show Warp &Grid"), tr("Lay a grid over the page that bends with it")},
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
        return {.hint =
                    tr("Drag a guide to bend the drawing · Place Guides (G) to add or move one")};
    Gesture gesture = guideDrawing(pointer, [this](const Path& guide) {
        editor().apply(tr("Draw Guide"), withGuidesAdded(editor().document(), guide));
    });
    gesture.hint += tr(" · A guide that is left alone holds its part still");
    return gesture;
}

std::function<void()> WarpTool::commandFor(const QKeyEvent& key) {
    if (!m_hovered || *m_hovered >= editor().document().warp().rest.contours.size() ||
        !isDeleteKey(key))
        return {};
    return [this, guide = *m_hovered] {
        editor().apply(tr("Delete Guide"), withoutGuide(editor().document(), guide));
    };
}

bool WarpTool::suits(const Document& document) const {
    return !document.warp().rest.contours.empty();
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
    for (const Contour& guide : activeGuides(editor().shown()).contours)
        paintGuide(overlay, guide, kPinColour);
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
        const Vec2 move = snapper().pointIfAsked(pointer.position, pointer) -
                          pointAt(isPlacing ? warp.rest : warp.bent, grab);

        // Placing moves both positions alike, so that it adds no bend.
        if (isPlacing)
            warp.rest = draggedGuides(warp.rest, grab, move, pointer);
        warp.bent = draggedGuides(warp.bent, grab, move, pointer);
        document.setWarp(std::move(warp));
        editor().preview(std::move(document));
    };
    return {.hint = (m_isPlacing ? tr("Drag to place the guide") : tr("Drag to bend the drawing")) +
                    tr(" · Shift holds its ends · Ctrl moves all of it · Del removes it"),
            .cursor = Qt::CrossCursor,
            .highlight =
                [this, grab](Overlay& overlay, const Pointer&) {
                    overlay.mark(pointAt(activeGuides(editor().shown()), grab),
                                 Overlay::Mark::Circle, 11, Qt::white, kHighlightColour);
                },
            .drag = drag,
            .stepName = m_isPlacing ? tr("Place Guide") : tr("Bend Guide")};
}

} // namespace tawami
