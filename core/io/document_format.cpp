#include "core/io/document_format.h"

#include "core/io/detail/limits.h"
#include "core/io/json/object_json.h"

#include <QJsonDocument>

namespace tawami {

namespace {

/// JSON has null in place of NaN and infinity.
bool hasReadableNumbers(const QJsonValue& value) {
    if (value.isArray())
        return std::ranges::all_of(value.toArray(), hasReadableNumbers);
    if (value.isObject())
        return std::ranges::all_of(value.toObject().keys(), [&](const QString& key) {
            return hasReadableNumbers(value[key]);
        });
    return !value.isNull() && io_detail::isReasonable(value.toDouble());
}

/// What could not be opened again must not replace a file that can.
QByteArray compactJson(const QJsonValue& value) {
    if (!hasReadableNumbers(value))
        throw FormatError("something is too large or too far away to be saved");
    return QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact).sliced(1).chopped(1);
}

void checkNesting(const Document& document) {
    std::vector<ObjectId> open{kTopLevel};
    for (const GroupEntry& entry : document.groups()) {
        open.erase(std::ranges::find(open, entry.parent) + 1, open.end());
        io_detail::kXmlDepth.check(open.size());
        open.push_back(entry.id);
    }
}

/// A field that is a list, with each element on a line of its own.
template <class Range, class ToJson>
void appendLines(QByteArray& text, const char* key, const Range& elements, const ToJson& toJson) {
    text += QByteArray(",\n\"") + key + "\": [";
    const char* separator = "\n";
    for (const auto& element : elements)
        text += std::exchange(separator, ",\n") + compactJson(toJson(element));
    text += "\n]";
}

QJsonObject guideToJson(const GuideLine& guide) {
    return {{"point", json::toJson(guide.point)}, {"direction", json::toJson(guide.direction)}};
}

GuideLine readGuide(const json::Field& field) {
    return {field["point"].point(), field["direction"].direction()};
}

Units readUnits(const json::Field& root, const json::Reading& reading) {
    Units units;
    reading.newField(root, "unit").readInto(units.unit, &json::Field::keyword<Unit>);
    reading.newField(root, "pixelsPerInch")
        .readInto(units.pixelsPerInch, [](const json::Field& field) {
            const Vec2 resolution = field.point();
            if (std::min(resolution.x, resolution.y) < 1 ||
                std::max(resolution.x, resolution.y) > 1e6)
                field.fail("expected two numbers from 1 to 1e6");
            return resolution;
        });
    return units;
}

} // namespace

QByteArray toTawami(const Document& document) {
    json::Writing writing;
    QJsonObject head;
    if (document.units() != Units{}) {
        writing.setNew(head, "unit", keyword(document.units().unit));
        writing.setNew(head, "pixelsPerInch", json::toJson(document.units().pixelsPerInch));
    }
    json::addMarkup(document.markup(), head, writing);
    if (!document.guides().empty())
        writing.setNew(head, "guides", json::toJsonArray(document.guides(), guideToJson), 3);
    if (document.warp() != Warp{})
        head["warp"] = json::warpToJson(document.warp(), writing);
    if (document.morph() != Morph{})
        head["morph"] = json::morphToJson(document.morph(), writing);
    if (document.font() != FontSettings{})
        head["font"] = json::fontToJson(document.font(), writing);
    if (document.solid().current)
        head["solid"] = json::solidToJson(document.solid());

    QByteArray text;
    for (const QString& key : head.keys())
        text += ",\n\"" + key.toUtf8() + "\": " + compactJson(head[key]);
    appendLines(text, "objects", document.items(), [&](const Item& item) {
        QJsonObject json = json::objectToJson(item.object(), writing);
        json["id"] = static_cast<qint64>(item.id());
        return json;
    });
    if (!document.groups().empty())
        appendLines(text, "groups", document.groups(),
                    [&](const GroupEntry& entry) { return json::groupToJson(entry, writing); });
    if (!writing.drawings().isEmpty())
        appendLines(text, "drawings", writing.drawings(), std::identity());
    io_detail::kJsonValues.check(text.count(','));
    checkNesting(document);
    return R"({"format": "tawami", "version": )" + QByteArray::number(writing.version()) +
           R"(, "page": )" + compactJson(json::toJson(document.page())) + text + "}\n";
}

Document fromTawami(const QByteArray& bytes) {
    const QJsonValue value = json::parse(bytes);
    if (value[u"format"].toString().toLower() != "tawami")
        throw FormatError(json::kUnknownKind);
    const json::Field root(value);
    const int version = root["version"].integer();
    if (version < 1)
        root["version"].fail("expected 1 or more");
    if (version > kFormatVersion) {
        throw FormatError(
            QString(
                "saved by a newer Tawami, in format version %1; this one reads up to version %2")
                .arg(version)
                .arg(kFormatVersion));
    }
    Document document;
    json::Reading reading(root, version);
    document.setTree(reading.readMembers(root));
    document.setUnits(readUnits(root, reading));
    document.setMarkup(json::readMarkup(root, reading));
    document.setPage(root["page"].exists() ? root["page"].rect()
                                           : pageAround(contentBounds(document)));
    if (const json::Field guides = reading.newField(root, "guides", 3); guides.exists())
        document.setGuides(guides.list(readGuide));
    if (root["warp"].exists())
        document.setWarp(json::readWarp(root["warp"]));
    if (root["morph"].exists())
        document.setMorph(json::readMorph(root["morph"], reading));
    if (root["font"].exists())
        document.setFont(json::readFont(root["font"]));
    if (root["solid"].exists())
        document.setSolid(json::readSolid(root["solid"]));
    return document;
}

} // namespace tawami
