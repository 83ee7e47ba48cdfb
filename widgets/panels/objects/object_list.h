#pragma once

#include "widgets/editor/commands.h"
#include "widgets/panels/objects/object_tree_model.h"

#include <QTreeView>

namespace tawami {

/// The document's objects and groups as a tree, to select, rename, hide, lock and rearrange.
class ObjectList : public QTreeView {
    Q_OBJECT

public:
    /// It adds the commands that rename, hide and lock.
    ObjectList(Editor& editor, Commands& commands);

    [[nodiscard]] QModelIndex indexOf(ObjectId id) const { return m_model->indexOf(id); }

signals:
    /// `position` is on the screen.
    void menuRequested(QPoint position);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void selectionChanged(const QItemSelection& selected,
                          const QItemSelection& deselected) override;
    /// Rows never leave the list, so the drag is followed here and not by the desktop.
    void startDrag(Qt::DropActions /*actions*/) override { m_isDragging = true; }

private:
    struct Drop {
        Place place;
        /// The line between two rows, or the row of the group to go into.
        QRect mark;
    };

    void addCommands(Commands& commands);
    /// Whether the event was on a switch.
    bool toggleAt(const QMouseEvent& event);
    [[nodiscard]] std::optional<Drop> dropAt(QPoint position) const;
    void endDrag();
    void followDocument();
    void restoreExpansion();
    void followSelection();

    Editor& m_editor;
    ObjectTreeModel* m_model;
    /// What the user has opened or closed. Otherwise layers are open and groups closed.
    std::unordered_map<ObjectId, bool> m_isExpanded;
    bool m_isFollowing = false;
    bool m_isDragging = false;
    std::optional<Drop> m_drop;
};

} // namespace tawami
