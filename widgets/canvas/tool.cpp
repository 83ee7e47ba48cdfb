#include "widgets/canvas/tool.h"

#include <QKeyEvent>

namespace tawami {

bool isDeleteKey(const QKeyEvent& key) {
    return key.key() == Qt::Key_Delete || key.key() == Qt::Key_Backspace;
}

void Tool::paint(Overlay& overlay) const {
    constexpr std::size_t kMostOutlines = 500;
    const ObjectSet& selected = m_editor.selection().objects;
    if (selected.empty())
        return;
    Rect all;
    for (const Item& item : m_editor.shown().items()) {
        if (!selected.contains(item.id()) || item->hidden)
            continue;
        if (selected.size() <= kMostOutlines)
            overlay.outline(item, kAccentColour);
        else
            all.include(item.paintedBounds());
    }
    overlay.box(all, kAccentColour);
}

Vec2 Tool::snapped(Vec2 point, const Pointer& pointer, const SnapFilter& accept) {
    const SnapFilter anything = [](ObjectId, const PathLocation&) { return true; };
    m_lastSnap = snap(m_editor.index().curves(), point, pointer.curveReach(), m_editor.snapping(),
                      accept ? accept : anything);
    return m_lastSnap ? m_lastSnap->point : point;
}

void Tool::previewObject(ObjectId id, Object object) const {
    Document document = m_editor.document();
    document.replace(id, std::move(object));
    m_editor.preview(std::move(document));
}

} // namespace tawami
