#include "widgets/panels/object_list.h"

#include "core/geometry/bounds.h"
#include "core/io/font_files.h"
#include "core/io/painting.h"
#include "widgets/theme/icons.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <QPainter>
#include <QScopedValueRollback>

namespace tawami {

namespace {

constexpr int kThumbnailSize = 20;

QString kindOf(const Object& object) {
    const Shape& shape = object.shape;
    if (object.glyph)
        return QObject::tr("Glyph %1").arg(textOf({&object.glyph->character, 1}));
    if (std::holds_alternative<Path>(shape))
        return QObject::tr("Path");
    if (std::holds_alternative<Picture>(shape))
        return QObject::tr("Picture");
    return std::holds_alternative<SplinePath>(shape) ? QObject::tr("B-spline")
                                                     : QObject::tr("Metacircles");
}

QIcon thumbnail(const Item& item) {
    constexpr int kSide = 2 * kThumbnailSize;
    constexpr std::size_t kMostSegments = 1000;
    QPixmap pixmap(kSide, kSide);
    pixmap.fill(QColor(0xe9, 0xea, 0xec));
    const Rect box = item.segmentCount() > kMostSegments
                         ? Rect{}
                         : bounds(item.outline()).inflated(item->style.stroke.width / 2);
    const double scale = (kSide - 4) / std::max(box.width(), box.height());
    if (std::isfinite(scale)) {
        Object object{std::holds_alternative<Picture>(item->shape) ? item->shape : item.outline(),
                      item->style};
        object.style.stroke.width = std::max(object.style.stroke.width, 2 / scale);
        QPainter painter(&pixmap);
        paintItem(painter, {0, std::move(object)},
                  Affine::translation({kSide / 2.0, kSide / 2.0}) * Affine::scaling(scale) *
                      Affine::translation(-box.centre()),
                  {{}, {kSide, kSide}});
    }
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

} // namespace

class ObjectListModel : public QAbstractTableModel {
public:
    ObjectListModel(Editor& editor, QObject* parent)
        : QAbstractTableModel(parent), m_editor(editor) {}

    [[nodiscard]] const Item& itemAt(int row) const { return m_items[m_items.size() - 1 - row]; }

    void follow(const std::vector<Item>& items) {
        if (!items.empty() && std::ranges::equal(items, m_items, {}, &Item::id, &Item::id)) {
            m_items = items;
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, ObjectList::Locked));
        } else {
            beginResetModel();
            m_items = items;
            endResetModel();
        }
    }

    void edit(int row, const QString& name, const std::function<void(Object&)>& change) {
        m_editor.apply(name, withObjectsEdited(m_editor.document(), {itemAt(row).id()}, change));
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_items.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
        return ObjectList::Locked + 1;
    }

    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable,
                                                         index.column() == ObjectList::Name);
    }

    [[nodiscard]] QVariant headerData(int column, Qt::Orientation /*orientation*/,
                                      int role) const override {
        return role == Qt::DisplayRole && column == ObjectList::Name ? QObject::tr("Objects")
                                                                     : QVariant();
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const Item& item = itemAt(index.row());
        const bool describes = role == Qt::ToolTipRole || role == Qt::AccessibleTextRole;
        if (index.column() == ObjectList::Visible && role == Qt::DecorationRole)
            return themedIcon(item->hidden ? "hidden" : "visible");
        if (index.column() == ObjectList::Visible && describes)
            return item->hidden ? QObject::tr("Hidden; click to show")
                                : QObject::tr("Visible; click to hide");
        if (index.column() == ObjectList::Locked && role == Qt::DecorationRole)
            return themedIcon(item->locked ? "locked" : "unlocked");
        if (index.column() == ObjectList::Locked && describes)
            return item->locked ? QObject::tr("Locked; click to unlock")
                                : QObject::tr("Unlocked; click to lock");
        if (index.column() != ObjectList::Name)
            return {};
        if (role == Qt::DisplayRole || role == Qt::EditRole)
            return item->name.empty() ? kindOf(item.object()) : QString::fromStdString(item->name);
        if (role == Qt::ToolTipRole)
            return QObject::tr("%1, segments: %2. Double-click to rename.")
                .arg(kindOf(item.object()))
                .arg(item.segmentCount());
        return role == Qt::DecorationRole ? thumbnail(item) : QVariant();
    }

    bool setData(const QModelIndex& index, const QVariant& value, int role) override {
        if (value == data(index, role))
            return false;
        edit(index.row(), QObject::tr("Rename"),
             [&](Object& object) { object.name = value.toString().trimmed().toStdString(); });
        return true;
    }

private:
    Editor& m_editor;
    std::vector<Item> m_items;
};

ObjectList::ObjectList(Editor& editor)
    : m_editor(editor), m_model(new ObjectListModel(editor, this)) {
    constexpr int kSwitchWidth = 28;
    setAccessibleName(tr("Objects"));
    setModel(m_model);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setFrameShape(NoFrame);
    setIconSize({kThumbnailSize, kThumbnailSize});
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed);
    setHeaderHidden(true);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(kSwitchWidth);
    header()->setDefaultSectionSize(kSwitchWidth);
    header()->setSectionResizeMode(Name, QHeaderView::Stretch);
    connect(&editor, &Editor::documentChanged, this, &ObjectList::followDocument);
    connect(&editor, &Editor::selectionChanged, this, &ObjectList::followSelection);
    followDocument();
}

void ObjectList::mousePressEvent(QMouseEvent* event) {
    if (!toggleAt(*event))
        QTreeView::mousePressEvent(event);
}

void ObjectList::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!toggleAt(*event))
        QTreeView::mouseDoubleClickEvent(event);
}

void ObjectList::selectionChanged(const QItemSelection& selected,
                                  const QItemSelection& deselected) {
    QTreeView::selectionChanged(selected, deselected);
    if (m_isFollowing)
        return;
    ObjectSet ids;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            ids.insert(m_model->itemAt(row).id());
    }
    const QScopedValueRollback following(m_isFollowing, true);
    m_editor.select({ids});
}

bool ObjectList::toggleAt(const QMouseEvent& event) {
    const QModelIndex index = indexAt(event.position().toPoint());
    if (!index.isValid() || index.column() == Name || event.button() != Qt::LeftButton)
        return false;
    const Object& object = m_model->itemAt(index.row()).object();
    if (index.column() == Visible)
        m_model->edit(index.row(), object.hidden ? tr("Show") : tr("Hide"),
                      [](Object& o) { o.hidden = !o.hidden; });
    else
        m_model->edit(index.row(), object.locked ? tr("Unlock") : tr("Lock"),
                      [](Object& o) { o.locked = !o.locked; });
    return true;
}

void ObjectList::followDocument() {
    {
        const QScopedValueRollback following(m_isFollowing, true);
        m_model->follow(m_editor.document().items());
    }
    followSelection();
}

void ObjectList::followSelection() {
    if (m_isFollowing)
        return;
    const QScopedValueRollback following(m_isFollowing, true);
    const auto isSelected = [&](int row) {
        return row < m_model->rowCount({}) &&
               m_editor.selection().objects.contains(m_model->itemAt(row).id());
    };
    QItemSelection rows;
    for (int row = 0; row < m_model->rowCount({}); ++row) {
        const int first = row;
        while (isSelected(row))
            ++row;
        if (row > first)
            rows.select(m_model->index(first, Name), m_model->index(row - 1, Locked));
    }
    if (rows == selectionModel()->selection())
        return;
    selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect);
    if (!rows.isEmpty())
        selectionModel()->setCurrentIndex(rows.first().topLeft(), QItemSelectionModel::NoUpdate);
}

} // namespace tawami
