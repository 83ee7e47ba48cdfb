#include "core/io/json/drawing_json.h"

#include "core/io/detail/limits.h"
#include "core/io/json/object_json.h"

#include <unordered_set>

namespace tawami::json {

namespace {

struct GroupRow {
    ObjectId id = 0;
    ObjectId parent = kTopLevel;
    std::size_t first = 0;
    std::size_t end = 0;
    Shared<Group> group;
};

GroupRow readGroupRow(const Field& field, std::size_t objectCount, Reading& reading) {
    Group group{.effects = readEffects(field, reading), .markup = readMarkup(field, reading)};
    if (field["name"].exists())
        group.name = field["name"].text().toStdString();
    if (const Source source = readSource(field); std::holds_alternative<TraceSource>(source))
        group.trace = Shared(std::get<TraceSource>(source));
    reading.newField(field, "angle", 3).readInto(group.angle, &Field::number);
    group.symmetry = readSymmetry(field, reading);
    field["layer"].readInto(group.isLayer, &Field::boolean);
    field["hidden"].readInto(group.hidden, &Field::boolean);
    field["locked"].readInto(group.locked, &Field::boolean);
    field["opacity"].readInto(group.opacity, [](const Field& f) { return f.numberIn(0, 1); });
    const auto first =
        static_cast<std::size_t>(field["first"].numberIn(0, static_cast<double>(objectCount)));
    const auto count = static_cast<std::size_t>(
        field["count"].numberIn(0, static_cast<double>(objectCount - first)));
    return {idIn(field["id"]), idIn(field["parent"]), first, first + count,
            Shared(std::move(group))};
}

/// Builds the tree from the list and the table, which it takes from the front.
class Nester {
public:
    Nester(std::span<const Item> items, std::span<const GroupRow> rows)
        : m_items(items), m_rows(rows) {}

    Members membersOf(ObjectId parent, std::size_t end, int depth = 0) {
        io_detail::kXmlDepth.check(depth);
        m_depth = std::max(m_depth, depth);
        Members members;
        const auto takeItemsUpTo = [&](std::size_t limit) {
            for (; m_next < limit; ++m_next)
                members.emplace_back(m_items[m_next].withId(claim(m_items[m_next].id())));
        };
        while (!m_rows.empty() && m_rows[0].parent == parent && m_rows[0].first >= m_next &&
               m_rows[0].end <= end) {
            const GroupRow& row = std::exchange(m_rows, m_rows.subspan(1))[0];
            takeItemsUpTo(row.first);
            members.emplace_back(
                Branch{claim(row.id), row.group,
                       membersOf(row.id == 0 ? kNoGroup : row.id, row.end, depth + 1)});
        }
        takeItemsUpTo(end);
        return members;
    }

    [[nodiscard]] std::size_t rowsLeft() const { return m_rows.size(); }
    [[nodiscard]] int depth() const { return m_depth; }

private:
    static constexpr ObjectId kNoGroup = std::numeric_limits<ObjectId>::max();

    /// An id that comes twice, as in lists that were pasted together, is replaced.
    ObjectId claim(ObjectId id) { return m_taken.insert(id).second ? id : 0; }

    std::span<const Item> m_items;
    std::span<const GroupRow> m_rows;
    std::size_t m_next = 0;
    int m_depth = 0;
    std::unordered_set<ObjectId> m_taken;
};

} // namespace

void Writing::setNew(QJsonObject& json, const char* key, const QJsonValue& value, int version) {
    json[key] = value;
    m_version = std::max(m_version, version);
}

int Writing::numberOf(const Document& drawing) {
    if (const auto known = m_numbers.find(&drawing); known != m_numbers.end())
        return known->second;
    const QJsonObject json{
        {"page", toJson(drawing.page())},
        {"objects",
         toJsonArray(drawing.items(),
                     [this](const Item& item) { return objectToJson(item.object(), *this); })},
        {"groups", toJsonArray(drawing.groups(), [this](const GroupEntry& entry) {
             return groupToJson(entry, *this);
         })}};
    m_drawings.append(json);
    return m_numbers[&drawing] = static_cast<int>(m_drawings.size()) - 1;
}

Reading::Reading(const Field& root, int version) : m_version(version) {
    if (const Field table = newField(root, "drawings"); table.exists()) {
        table.forEach([this](const Field& field) {
            Document drawing;
            drawing.setTree(readMembers(field));
            if (field["page"].exists())
                drawing.setPage(field["page"].rect());
            m_drawings.emplace_back(Shared(std::move(drawing)), std::exchange(m_cost, {}));
        });
    }
}

Shared<Document> Reading::drawing(const Field& field, std::size_t uses) {
    const int number = field.integer();
    if (number < 0 || std::cmp_greater_equal(number, m_drawings.size()))
        field.fail("expected the number of an earlier drawing");
    const auto& [drawing, cost] = m_drawings[number];
    m_cost = {m_cost.parts + static_cast<qint64>(uses) * cost.parts,
              std::max(m_cost.depth, cost.depth + 1)};
    io_detail::kPaintedParts.check(m_cost.parts);
    return drawing;
}

Members Reading::readMembers(const Field& owner) {
    const std::vector<Item> items = owner["objects"].list(
        [this](const Field& field) { return Item(idIn(field["id"]), readObject(field, *this)); });
    std::vector<GroupRow> rows;
    const Field table = newField(owner, "groups");
    if (table.exists())
        rows = table.list(
            [&](const Field& field) { return readGroupRow(field, items.size(), *this); });

    Nester nester(items, rows);
    Members members = nester.membersOf(kTopLevel, items.size());
    if (nester.rowsLeft() > 0)
        table.fail(QString("group %1 does not lie within its parent, after the groups before it")
                       .arg(rows.size() - nester.rowsLeft()));
    m_cost = {m_cost.parts + std::ssize(items) + std::ssize(rows), m_cost.depth + nester.depth()};
    io_detail::kXmlDepth.check(m_cost.depth);
    return members;
}

QJsonObject groupToJson(const GroupEntry& entry, Writing& writing) {
    QJsonObject json{{"id", static_cast<qint64>(entry.id)},
                     {"count", static_cast<qint64>(entry.end - entry.first)}};
    writing.setNew(json, "first", static_cast<qint64>(entry.first));
    if (entry.parent != kTopLevel)
        json["parent"] = static_cast<qint64>(entry.parent);
    if (!entry->name.empty())
        json["name"] = QString::fromStdString(entry->name);
    for (const auto& [key, isSet] : {std::pair{"layer", entry->isLayer},
                                     {"hidden", entry->hidden},
                                     {"locked", entry->locked}}) {
        if (isSet)
            json[key] = true;
    }
    if (entry->opacity != 1)
        json["opacity"] = entry->opacity;
    if (entry->angle != 0)
        writing.setNew(json, "angle", entry->angle, 3);
    addSymmetry(entry->symmetry, json, writing);
    if (entry->trace)
        addSource(*entry->trace, json, writing);
    addEffects(entry->effects, json, writing);
    addMarkup(entry->markup, json, writing);
    return json;
}

void addMarkup(const Shared<Markup>& markup, QJsonObject& json, Writing& writing) {
    if (!markup)
        return;
    QJsonObject fields;
    for (const auto& [key, text] : {std::pair{"id", markup->id},
                                    {"title", markup->title},
                                    {"description", markup->description}}) {
        if (!text.empty())
            fields[key] = QString::fromStdString(text);
    }
    QJsonObject attributes;
    for (const auto& [name, value] : markup->attributes)
        attributes[QString::fromStdString(name)] = QString::fromStdString(value);
    if (!attributes.isEmpty())
        fields["attributes"] = attributes;
    for (const auto& [key, text] : {std::pair{"titleId", markup->titleId},
                                    {"descriptionId", markup->descriptionId},
                                    {"metadata", markup->metadata}}) {
        if (!text.empty())
            writing.setNew(fields, key, QString::fromStdString(text), 3);
    }
    if (!markup->comments.empty())
        writing.setNew(fields, "comments", toJsonArray(markup->comments, QString::fromStdString),
                       3);
    writing.setNew(json, "svg", fields);
}

Shared<Markup> readMarkup(const Field& owner, const Reading& reading) {
    const Field field = reading.newField(owner, "svg");
    if (!field.exists())
        return {};
    const auto textIn = [](const Field& f) {
        return f.exists() ? f.text().toStdString() : std::string();
    };
    Markup markup{textIn(field["id"]), textIn(field["title"]), textIn(field["description"])};
    if (const Field attributes = field["attributes"]; attributes.exists()) {
        for (const auto& [name, value] : attributes.texts())
            markup.attributes[name.toStdString()] = value.toStdString();
    }
    markup.titleId = textIn(reading.newField(field, "titleId", 3));
    markup.descriptionId = textIn(reading.newField(field, "descriptionId", 3));
    markup.metadata = textIn(reading.newField(field, "metadata", 3));
    if (const Field comments = reading.newField(field, "comments", 3); comments.exists())
        markup.comments = comments.list(textIn);
    return Shared(std::move(markup));
}

ObjectId idIn(const Field& field) {
    // Far below the limit on numbers, so that the ids which follow can be saved too.
    constexpr double kGreatestId = 1e12;
    const double id = field.numberOr(0);
    return id >= 1 && id <= kGreatestId ? static_cast<ObjectId>(id) : 0;
}

} // namespace tawami::json
