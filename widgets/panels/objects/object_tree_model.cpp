#include "widgets/panels/objects/object_tree_model.h"

#include "core/base/overloaded.h"
#include "core/geometry/bounds.h"
#include "core/io/font_files.h"
#include "core/io/painting.h"
#include "core/model/shape_kind.h"
#include "widgets/theme/icons.h"

#include <QPainter>

namespace tawami {

namespace {

QString kindName(const Object& object) {
    if (object.glyph)
        return tr("Glyph %1").arg(textOf(object.glyph->id().text));
    return match(
        object.shape, [](const Path&) { return tr("Path"); },
        [](const SplinePath&) { return tr("B-spline"); },
        [](const Metacircles&) { return tr("Metacircles"); },
        [](const Picture&) { return tr("Picture"); });
}

QString kindName(const Group& group) {
    return group.isLayer ? tr("Layer") : group.effects.clip ? tr("Clip group") : tr("Group");
}

QString describe(const QString& kind, const Effects& effects, const QString& size) {
    QStringList facts{kind, size};
    for (const auto& [applies, word] : {std::pair{static_cast<bool>(effects.clip), tr("clipped")},
                                        {static_cast<bool>(effects.mask), tr("masked")},
                                        {static_cast<bool>(effects.filter), tr("filtered")}}) {
        if (applies)
            facts.append(word);
    }
    return tr("%1. Double-click to rename, drag to move.").arg(facts.join(", "));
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
        Object object{traitsOf(item->shape).isCurve ? item.outline() : item->shape, item->style};
        object.style.stroke.width = std::max(object.style.stroke.width, 2 / scale);
        object.style.markers = {};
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

bool haveSameRows(const Document& a, const Document& b) {
    const auto placeOf = [](const GroupEntry& entry) {
        return std::tuple{entry.id, entry.parent, entry.first, entry.end};
    };
    return std::ranges::equal(a.items(), b.items(), {}, &Item::id, &Item::id) &&
           std::ranges::equal(a.groups(), b.groups(), {}, placeOf, placeOf);
}

/// Calls `change` with each Object or Group of these ids.
template <class Change>
Document withPartsEdited(Document document, const std::vector<ObjectId>& ids,
                         const Change& change) {
    Parts parts;
    for (const ObjectId id : ids)
        (document.findGroup(id) ? parts.groups : parts.objects).insert(id);
    return withGroupsEdited(withObjectsEdited(std::move(document), parts.objects, change),
                            parts.groups, change);
}

} // namespace

bool ObjectTreeModel::follow() {
    if (haveSameRows(m_document, m_editor.document())) {
        m_document = m_editor.document();
        return false;
    }
    beginResetModel();
    m_document = m_editor.document();
    m_members.clear();
    m_groupRows.clear();
    m_itemRows.assign(m_document.items().size(), 0);
    listMembers(nullptr);
    endResetModel();
    return true;
}

QModelIndex ObjectTreeModel::indexOf(ObjectId id) const {
    if (m_document.find(id))
        return createIndex(m_itemRows[m_document.indexOf(id)], Name, id);
    return m_groupRows.contains(id) ? createIndex(m_groupRows.at(id), Name, id) : QModelIndex();
}

void ObjectTreeModel::toggle(const QModelIndex& index) {
    setSwitches({index.internalId()}, static_cast<Column>(index.column()), !switchAt(index).isOwn);
}

void ObjectTreeModel::setSwitches(const std::vector<ObjectId>& ids, Column column, bool isOn) {
    const bool hides = column == Visible;
    const QString name =
        hides ? (isOn ? tr("Hide") : tr("Show")) : (isOn ? tr("Lock") : tr("Unlock"));
    m_editor.apply(name, withPartsEdited(m_document, ids, [&](auto& part) {
                       (hides ? part.hidden : part.locked) = isOn;
                       if constexpr (requires { part.inherited; })
                           (hides ? part.inherited.hidden : part.inherited.locked) = false;
                   }));
}

QModelIndex ObjectTreeModel::index(int row, int column, const QModelIndex& parent) const {
    if (row < 0 || row >= rowCount(parent) || column < 0 || column > Locked)
        return {};
    return createIndex(row, column, m_members.at(parent.internalId())[row]);
}

QModelIndex ObjectTreeModel::parent(const QModelIndex& child) const {
    const GroupEntry* entry = m_document.parentOf(child.internalId());
    return entry ? indexOf(entry->id) : QModelIndex();
}

int ObjectTreeModel::rowCount(const QModelIndex& parent) const {
    const auto members = m_members.find(parent.internalId());
    return members == m_members.end() || parent.column() > Name
               ? 0
               : static_cast<int>(members->second.size());
}

Qt::ItemFlags ObjectTreeModel::flags(const QModelIndex& index) const {
    return (QAbstractItemModel::flags(index) | Qt::ItemIsDragEnabled)
        .setFlag(Qt::ItemIsEditable, index.column() == Name);
}

QVariant ObjectTreeModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    if (index.column() != Name)
        return switchData(index, role);
    const GroupEntry* entry = m_document.findGroup(index.internalId());
    const Item* item = m_document.find(index.internalId());
    const auto kind = [&] { return entry ? kindName(*entry->group) : kindName(item->object()); };
    if (role == Qt::DisplayRole || role == Qt::EditRole) {
        const std::string& name = entry ? entry->group->name : item->object().name;
        return name.empty() ? kind() : QString::fromStdString(name);
    }
    if (role == Qt::ToolTipRole)
        return entry ? describe(kind(), entry->group->effects,
                                tr("objects: %1").arg(entry->end - entry->first))
                     : describe(kind(), item->object().effects,
                                tr("segments: %1").arg(item->segmentCount()));
    if (role != Qt::DecorationRole)
        return {};
    return !entry ? thumbnail(*item)
                  : themedIcon((*entry)->isLayer        ? "new-layer"
                               : (*entry)->effects.clip ? "set-clip"
                                                        : "group");
}

bool ObjectTreeModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (value == data(index, role))
        return false;
    m_editor.apply(tr("Rename"), withPartsEdited(m_document, {index.internalId()}, [&](auto& part) {
                       part.name = value.toString().trimmed().toStdString();
                   }));
    return true;
}

void ObjectTreeModel::listMembers(const GroupEntry* parent) {
    std::vector<ObjectId>& ids = m_members[parent ? parent->id : kTopLevel];
    m_document.forEachMember(
        parent, [&](const Item& item) { ids.push_back(item.id()); },
        [&](const GroupEntry& entry) {
            ids.push_back(entry.id);
            listMembers(&entry);
        });
    std::ranges::reverse(ids);
    for (int row = 0; row < std::ssize(ids); ++row)
        (m_document.find(ids[row]) ? m_itemRows[m_document.indexOf(ids[row])]
                                   : m_groupRows[ids[row]]) = row;
}

bool ObjectTreeModel::isSwitchedOn(const Document& document, ObjectId id, Column column) {
    const auto isSet = [column](const auto& flags) {
        return column == Visible ? flags.hidden : flags.locked;
    };
    const Item* item = document.find(id);
    return item ? isSet(item->object()) && !isSet(item->object().inherited)
                : isSet(*document.findGroup(id)->group);
}

ObjectTreeModel::Switch ObjectTreeModel::switchAt(const QModelIndex& index) const {
    const auto column = static_cast<Column>(index.column());
    Switch state{isSwitchedOn(m_document, index.internalId(), column)};
    for (const GroupEntry* entry = m_document.parentOf(index.internalId()); entry;
         entry = m_document.parentOf(entry->id))
        state.isImposed = state.isImposed || isSwitchedOn(m_document, entry->id, column);
    return state;
}

QVariant ObjectTreeModel::switchData(const QModelIndex& index, int role) const {
    const bool hides = index.column() == Visible;
    const Switch state = switchAt(index);
    if (role == Qt::DecorationRole) {
        const bool isOn = state.isOwn || state.isImposed;
        const QIcon icon =
            themedIcon(hides ? (isOn ? "hidden" : "visible") : (isOn ? "locked" : "unlocked"));
        if (state.isOwn)
            return icon;
        // Quiet, also on a selected row, where Qt would fade it further.
        const QPixmap quiet = icon.pixmap(2 * kThumbnailSize, QIcon::Disabled);
        QIcon same(quiet);
        same.addPixmap(quiet, QIcon::Selected);
        return same;
    }
    if (role != Qt::ToolTipRole && role != Qt::AccessibleTextRole)
        return {};
    if (state.isOwn)
        return hides ? tr("Hidden; click to show") : tr("Locked; click to unlock");
    if (state.isImposed)
        return hides ? tr("Hidden with its group") : tr("Locked with its group");
    return hides ? tr("Visible; click to hide") : tr("Unlocked; click to lock");
}

} // namespace tawami
