#include "widgets/canvas/tool.h"

#include <QKeyEvent>

namespace tawami {

bool isDeleteKey(const QKeyEvent& key) {
    return key.key() == Qt::Key_Delete || key.key() == Qt::Key_Backspace;
}

void Tool::paint(Overlay& overlay) const {
    constexpr std::size_t kMostOutlines = 500;
    const ObjectSet& selected = m_editor.selection().objects;
    const Document& shown = m_editor.shown();
    if (selected.size() > kMostOutlines) {
        overlay.box(m_editor.isPreviewing() ? Rect{} : m_editor.selected().box, kAccentColour);
        return;
    }
    for (const ObjectId id : selected) {
        if (const Item* item = shown.find(id); item && !item->object().hidden)
            overlay.outline(*item, kAccentColour);
    }
}

void Tool::previewObject(ObjectId id, Object object) const {
    Document document = m_editor.document();
    document.replace(id, std::move(object));
    m_editor.preview(std::move(document));
}

} // namespace tawami
