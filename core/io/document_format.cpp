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
    return !value.isNull() && detail::isReasonable(value.toDouble());
}

} // namespace

QByteArray toTawami(const Document& document) {
    // What could not be opened again must not replace a file that can.
    const auto compact = [](const auto& value) {
        if (!hasReadableNumbers(value))
            throw FormatError("something is too large or too far away to be saved");
        return QJsonDocument(value).toJson(QJsonDocument::Compact);
    };
    QByteArray text = R"({"format": "tawami", "version": )" + QByteArray::number(kFormatVersion) +
                      R"(, "page": )" + compact(json::toJson(document.page()));
    if (document.warp() != Warp{})
        text += ",\n\"warp\": " + compact(json::warpToJson(document.warp()));
    if (document.morph() != Morph{})
        text += ",\n\"morph\": " + compact(json::morphToJson(document.morph()));
    if (document.font() != FontSettings{})
        text += ",\n\"font\": " + compact(json::fontToJson(document.font()));
    if (document.solid().current)
        text += ",\n\"solid\": " + compact(json::solidToJson(document.solid()));
    text += R"(, "objects": [)";
    const char* separator = "\n";
    for (const Item& item : document.items())
        text += std::exchange(separator, ",\n") + compact(json::objectToJson(item.object()));
    detail::kJsonValues.check(text.count(','));
    return text + "\n]}\n";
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
    for (Object& object : root["objects"].list(json::readObject))
        document.add(std::move(object));
    document.setPage(root["page"].exists() ? root["page"].rect()
                                           : pageAround(contentBounds(document)));
    if (root["warp"].exists())
        document.setWarp(json::readWarp(root["warp"]));
    if (root["morph"].exists())
        document.setMorph(json::readMorph(root["morph"]));
    if (root["font"].exists())
        document.setFont(json::readFont(root["font"]));
    if (root["solid"].exists())
        document.setSolid(json::readSolid(root["solid"]));
    return document;
}

} // namespace tawami
