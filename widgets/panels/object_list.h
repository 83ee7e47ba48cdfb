#pragma once

#include "widgets/editor/editor.h"

#include <QTreeView>

namespace tawami {

class ObjectListModel;

/// The document's objects, the frontmost first, to select, rename, hide and lock.
class ObjectList : public QTreeView {
public:
    enum Column : unsigned char { Name, Visible, Locked };

    explicit ObjectList(Editor& editor);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void selectionChanged(const QItemSelection& selected,
                          const QItemSelection& deselected) override;

private:
    /// Whether the event was on a switch.
    bool toggleAt(const QMouseEvent& event);
    void followDocument();
    void followSelection();

    Editor& m_editor;
    ObjectListModel* m_model;
    bool m_isFollowing = false;
};

} // namespace tawami
