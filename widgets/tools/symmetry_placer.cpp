#include "widgets/tools/symmetry_placer.h"

#include "core/operations/symmetry/symmetries.h"
#include "widgets/theme/theme.h"
#include "widgets/theme/words.h"

#include <QKeyEvent>

namespace tawami {

void SymmetryPlacer::begin(ObjectId id, const Symmetry& symmetry) {
    m_id = id;
    m_symmetry = symmetry;
    if (m_driver.tool() != this)
        m_previous = m_driver.tool();
    m_driver.setTool(*this);
}

void SymmetryPlacer::end() {
    if (m_driver.tool() == this)
        m_driver.setTool(*m_previous);
}

CommandInfo SymmetryPlacer::info() const {
    return {.tip = tr(
                "Click the side to keep · Drag to place the line, from its centre · Esc cancels")};
}

Gesture SymmetryPlacer::gestureAt(const Pointer& pointer) {
    const Document& document = editor().document();
    if (!m_symmetry || (!document.find(m_id) && !document.findGroup(m_id)))
        return {.hint = info().tip, .click = [this] { end(); }};
    const Document result = withSymmetryImposed(document, m_id, *m_symmetry, pointer.position);
    const Parts parts = partsOf(result, {m_id});
    const auto highlight = [this, result, parts](Overlay& overlay, const Pointer&) {
        for (const ObjectId id : m_driver.isPressed() ? ObjectSet() : parts.objects)
            overlay.outline(result.at(id), kHighlightColour, 2);
    };
    const auto drag = [this, start = pointer, before = *m_symmetry](const Pointer& now) {
        m_symmetry = before;
        m_symmetry->centre = snapper().point(start.position, start);
        if (const Vec2 axis = normalized(snapper().lineEnd(m_symmetry->centre, now.position, now) -
                                         m_symmetry->centre);
            axis != Vec2{})
            m_symmetry->axis = axis;
    };
    const auto click = [this, result, parts] {
        if (parts.isEmpty()) {
            emit editor().remarked(tr("Nothing lies on that side."));
            return;
        }
        editor().apply(tr("Make Symmetric"), result, Selection::of(parts));
        end();
    };
    return {.hint = info().tip,
            .cursor = Qt::CrossCursor,
            .highlight = highlight,
            .drag = drag,
            .click = click};
}

std::function<void()> SymmetryPlacer::commandFor(const QKeyEvent& key) {
    return key.key() == Qt::Key_Escape ? [this] { end(); } : std::function<void()>();
}

void SymmetryPlacer::deactivate() {
    m_symmetry.reset();
    m_ended();
}

} // namespace tawami
