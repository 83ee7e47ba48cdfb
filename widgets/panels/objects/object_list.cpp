#include "widgets/panels/objects/object_list.h"

#include "widgets/theme/theme.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>

namespace tawami {

ObjectList::ObjectList(Editor& editor, Commands& commands)
    : m_editor(editor), m_model(new ObjectTreeModel(editor, this)) {
    constexpr int kSwitchWidth = 28;
    constexpr int kIndentation = 14;
    setAccessibleName(tr("Objects"));
    setModel(m_model);
    setIndentation(kIndentation);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setExpandsOnDoubleClick(false);
    setDragEnabled(true);
    setFrameShape(NoFrame);
    setIconSize({kThumbnailSize, kThumbnailSize});
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed);
    setHeaderHidden(true);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(kSwitchWidth);
    header()->setDefaultSectionSize(kSwitchWidth);
    header()->setSectionResizeMode(ObjectTreeModel::Name, QHeaderView::Stretch);

    connect(this, &QTreeView::expanded, this,
            [this](const QModelIndex& index) { m_isExpanded[index.internalId()] = true; });
    connect(this, &QTreeView::collapsed, this,
            [this](const QModelIndex& index) { m_isExpanded[index.internalId()] = false; });
    connect(&editor, &Editor::wasReset, this, [this] {
        m_isExpanded.clear();
        collapseAll();
        restoreExpansion();
    });
    connect(&editor, &Editor::documentChanged, this, &ObjectList::followDocument);
    connect(&editor, &Editor::selectionChanged, this, &ObjectList::followSelection);
    followDocument();
    addCommands(commands);
}

void ObjectList::addCommands(Commands& commands) {
    commands.add(
        {"rename", tr("Re&name"), tr("Give the selected object or group another name"), "F2"},
        [this] {
            const QModelIndex row = indexOf(m_editor.selected().outermost.back());
            scrollTo(row);
            edit(row);
        },
        [this] { return m_editor.selected().outermost.size() == 1; });
    const auto addSwitch = [&](const CommandInfo& info, ObjectTreeModel::Column column, bool isOn) {
        commands.add(
            info,
            [=, this] {
                m_model->setSwitches(std::vector(m_editor.selected().outermost), column, isOn);
            },
            [=, this] {
                return std::ranges::any_of(m_editor.selected().outermost, [&](ObjectId id) {
                    return ObjectTreeModel::isSwitchedOn(m_editor.document(), id, column) != isOn;
                });
            });
    };
    addSwitch({"hide", tr("&Hide"), tr("Hide the selection; the list still has it")},
              ObjectTreeModel::Visible, true);
    addSwitch({"show", tr("Sho&w"), tr("Show the selection again")}, ObjectTreeModel::Visible,
              false);
    addSwitch({"lock", tr("Loc&k"), tr("Keep the selection from being changed")},
              ObjectTreeModel::Locked, true);
    addSwitch({"unlock", tr("Unl&ock"), tr("Let the selection be changed again")},
              ObjectTreeModel::Locked, false);
}

void ObjectList::mousePressEvent(QMouseEvent* event) {
    if (!toggleAt(*event))
        QTreeView::mousePressEvent(event);
}

void ObjectList::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!toggleAt(*event))
        QTreeView::mouseDoubleClickEvent(event);
}

void ObjectList::mouseMoveEvent(QMouseEvent* event) {
    // Qt begins a drag only at the second move.
    for (int tries = 0; tries < 2 && !m_isDragging; ++tries)
        QTreeView::mouseMoveEvent(event);
    if (!m_isDragging)
        return;
    const QPoint position = event->position().toPoint();
    m_drop = dropAt(position);
    if (position.y() < autoScrollMargin() ||
        position.y() > viewport()->height() - autoScrollMargin())
        startAutoScroll();
    viewport()->update();
}

void ObjectList::mouseReleaseEvent(QMouseEvent* event) {
    if (!m_isDragging) {
        QTreeView::mouseReleaseEvent(event);
        return;
    }
    endDrag();
    if (const auto drop = dropAt(event->position().toPoint()))
        m_editor.apply(tr("Rearrange"), withPartsMoved(m_editor.document(),
                                                       m_editor.selection().parts(), drop->place));
}

void ObjectList::keyPressEvent(QKeyEvent* event) {
    if (m_isDragging && event->key() == Qt::Key_Escape)
        endDrag();
    else
        QTreeView::keyPressEvent(event);
}

void ObjectList::contextMenuEvent(QContextMenuEvent* event) {
    emit menuRequested(event->globalPos());
}

void ObjectList::resizeEvent(QResizeEvent* event) {
    QTreeView::resizeEvent(event);
    // The inspector takes height as it grows, which must not hide what it is about.
    if (!m_editor.selection().isEmpty())
        scrollTo(currentIndex());
}

void ObjectList::paintEvent(QPaintEvent* event) {
    QTreeView::paintEvent(event);
    if (m_drop) {
        QPainter painter(viewport());
        painter.setPen(QPen(kHighlightColour, 2));
        painter.drawRect(m_drop->mark);
    }
}

void ObjectList::selectionChanged(const QItemSelection& selected,
                                  const QItemSelection& deselected) {
    QTreeView::selectionChanged(selected, deselected);
    if (m_isFollowing)
        return;
    ObjectSet ids;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        const QModelIndex parent = range.parent();
        for (int row = range.top(); row <= range.bottom(); ++row)
            ids.insert(m_model->index(row, ObjectTreeModel::Name, parent).internalId());
    }
    const QScopedValueRollback following(m_isFollowing, true);
    m_editor.select(Selection::of(partsOf(m_editor.document(), ids)));
}

bool ObjectList::toggleAt(const QMouseEvent& event) {
    const QModelIndex index = indexAt(event.position().toPoint());
    if (!index.isValid() || index.column() == ObjectTreeModel::Name ||
        event.button() != Qt::LeftButton)
        return false;
    m_model->toggle(index);
    return true;
}

std::optional<ObjectList::Drop> ObjectList::dropAt(QPoint position) const {
    const int rows = m_model->rowCount({});
    if (position.x() < 0 || position.x() > viewport()->width() || rows == 0)
        return std::nullopt;
    const auto idOfRow = [](const QModelIndex& index) {
        return index.isValid() ? std::optional<ObjectId>(index.internalId()) : std::nullopt;
    };
    const QModelIndex index = indexAt({viewport()->width() / 2, std::max(position.y(), 0)})
                                  .siblingAtColumn(ObjectTreeModel::Name);
    if (!index.isValid())
        return Drop{{kTopLevel, idOfRow(m_model->index(rows - 1, 0, {}))},
                    {0, position.y(), viewport()->width(), 0}};

    QRect row = visualRect(index);
    row.setRight(viewport()->width() - 2);
    const double share = 1.0 * (position.y() - row.top()) / row.height();
    const bool isGroup = m_editor.document().findGroup(index.internalId()) != nullptr;
    Drop drop{{index.parent().internalId(), idOfRow(index)},
              {row.left(), row.bottom(), row.width(), 0}};
    if (share < (isGroup ? 0.25 : 0.5))
        drop = {{drop.place.parent, idOfRow(index.siblingAtRow(index.row() - 1))},
                {row.left(), row.top(), row.width(), 0}};
    else if (isGroup && (share < 0.75 || (isExpanded(index) && m_model->hasChildren(index))))
        drop = {{index.internalId()}, row};
    return m_editor.selection().groups.contains(drop.place.parent) ? std::nullopt
                                                                   : std::optional(drop);
}

void ObjectList::endDrag() {
    m_isDragging = false;
    m_drop.reset();
    stopAutoScroll();
    viewport()->update();
}

void ObjectList::followDocument() {
    {
        const QScopedValueRollback following(m_isFollowing, true);
        const int scrolled = verticalScrollBar()->value();
        if (m_model->follow()) {
            setRootIsDecorated(!m_editor.document().groups().empty());
            restoreExpansion();
            executeDelayedItemsLayout();
            verticalScrollBar()->setValue(scrolled);
        }
    }
    viewport()->update();
    followSelection();
}

void ObjectList::restoreExpansion() {
    // With a layout pending, opening a row only makes a note of it.
    scheduleDelayedItemsLayout();
    for (const GroupEntry& entry : m_editor.document().groups()) {
        if (const auto chosen = m_isExpanded.find(entry.id);
            chosen == m_isExpanded.end() ? entry->isLayer : chosen->second)
            expand(indexOf(entry.id));
    }
}

void ObjectList::followSelection() {
    if (m_isFollowing)
        return;
    const QScopedValueRollback following(m_isFollowing, true);
    // Neighbours make one range, since Qt's work grows with the number of ranges.
    QItemSelection rows;
    const std::vector<ObjectId>& ids = m_editor.selected().outermost;
    for (auto id = ids.rbegin(); id != ids.rend();) {
        const QModelIndex first = indexOf(*id);
        const QModelIndex parent = first.parent();
        int end = first.row();
        while (id != ids.rend() &&
               m_model->index(end, ObjectTreeModel::Name, parent).internalId() == *id) {
            ++end;
            ++id;
        }
        rows.append({first, m_model->index(end - 1, ObjectTreeModel::Locked, parent)});
    }
    if (rows == selectionModel()->selection())
        return;
    // Replacing one selection by another would compare every range with every other.
    selectionModel()->clearSelection();
    selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect);
    if (!rows.isEmpty()) {
        selectionModel()->setCurrentIndex(rows.first().topLeft(), QItemSelectionModel::NoUpdate);
        scrollTo(rows.first().topLeft());
    }
}

} // namespace tawami
