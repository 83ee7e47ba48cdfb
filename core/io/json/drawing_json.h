#pragma once

#include "core/io/json/field.h"
#include "core/model/document.h"

#include <unordered_map>

namespace tawami::json {

/// What the writing of one file shares: its version, and its table of the drawings that masks,
/// patterns and markers refer to.
class Writing {
public:
    /// Sets a field that came with this version.
    void setNew(QJsonObject& json, const char* key, const QJsonValue& value, int version = 2);
    /// The drawing's place in the table, to which it is added after those that it refers to.
    int numberOf(const Document& drawing);

    [[nodiscard]] int version() const { return m_version; }
    [[nodiscard]] const QJsonArray& drawings() const { return m_drawings; }

private:
    int m_version = 1;
    QJsonArray m_drawings;
    std::unordered_map<const Document*, int> m_numbers;
};

/// The same for reading. A drawing can refer only to earlier ones, so there are no cycles.
class Reading {
public:
    /// Reads the table of drawings.
    Reading(const Field& root, int version);

    /// A field that came with this version, and is missing in earlier ones whatever the file says.
    [[nodiscard]] Field newField(const Field& parent, const char* key, int version = 2) const {
        return m_version >= version ? parent[key] : Field(QJsonValue());
    }
    /// The drawing with the number in `field`, which is painted `uses` times.
    Shared<Document> drawing(const Field& field, std::size_t uses = 1);

    /// The `objects` and `groups` of a document or a drawing.
    Members readMembers(const Field& owner);

private:
    /// What it takes to paint a drawing, with those that it refers to.
    struct Cost {
        qint64 parts = 0;
        int depth = 0;
    };

    int m_version;
    std::vector<std::pair<Shared<Document>, Cost>> m_drawings;
    Cost m_cost;
};

QJsonObject groupToJson(const GroupEntry& entry, Writing& writing);

void addEffects(const Effects& effects, QJsonObject& json, Writing& writing);
Effects readEffects(const Field& owner, Reading& reading);

void addMarkup(const Shared<Markup>& markup, QJsonObject& json, Writing& writing);
Shared<Markup> readMarkup(const Field& owner, const Reading& reading);

/// 0 for none. Version 1 left the field to other programs, which may have put anything there.
ObjectId idIn(const Field& field);

} // namespace tawami::json
