#pragma once

#include "widgets/editor/editor.h"

#include <QAbstractItemModel>

#include <unordered_map>

namespace tawami {

/// The editor's objects and groups as rows, the frontmost first. An index's internal id is theirs.
class ObjectTreeModel : public QAbstractItemModel {
public:
    enum Column : unsigned char { Name, Visible, Locked };

    ObjectTreeModel(Editor& editor, QObject* parent)
        : QAbstractItemModel(parent), m_editor(editor) {}

    /// Takes over the editor's document. Resets the model, and says so, if the rows are others.
    bool follow();

    [[nodiscard]] const Document& document() const { return m_document; }
    [[nodiscard]] QModelIndex indexOf(ObjectId id) const;
    /// Hides or shows, or locks or unlocks, by the column.
    void toggle(const QModelIndex& index);
    /// The same for several rows.
    void setSwitches(const std::vector<ObjectId>& ids, Column column, bool isOn);
    /// Whether the row itself is hidden, or locked.
    [[nodiscard]] static bool isSwitchedOn(const Document& document, ObjectId id, Column column);

    [[nodiscard]] QModelIndex index(int row, int column, const QModelIndex& parent) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& child) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
        return Locked + 1;
    }
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    /// Whether a row's switch is set on the row itself, and on a group around it.
    struct Switch {
        bool isOwn = false;
        bool isImposed = false;
    };

    void listMembers(const GroupEntry* parent);
    [[nodiscard]] Switch switchAt(const QModelIndex& index) const;
    [[nodiscard]] QVariant switchData(const QModelIndex& index, int role) const;

    Editor& m_editor;
    Document m_document;
    std::unordered_map<ObjectId, std::vector<ObjectId>> m_members;
    /// The row of each object, by its place in the document's list, and of each group.
    std::vector<int> m_itemRows;
    std::unordered_map<ObjectId, int> m_groupRows;
};

inline constexpr int kThumbnailSize = 20;

} // namespace tawami
