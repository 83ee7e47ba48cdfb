#include "core/io/detail/text.h"
#include "core/io/ink/readers.h"
#include "core/io/json/field.h"

namespace tawami::ink {

namespace {

InkStroke readQuickDrawStroke(const json::Field& field) {
    const auto lists =
        field.list([](const json::Field& values) { return values.list(&json::Field::number); });
    if (lists.size() < 2 || std::ranges::any_of(lists, [&](const auto& values) {
            return values.size() != lists[0].size();
        }))
        field.fail("expected lists of x, y and perhaps t, of one length");
    InkStroke stroke{{.hasTimes = lists.size() > 2}};
    for (std::size_t i = 0; i < lists[0].size(); ++i)
        stroke.pen.samples.push_back(
            {{lists[0][i], lists[1][i]}, stroke.pen.hasTimes ? lists[2][i] / 1000 : 0});
    return stroke;
}

} // namespace

LoadedStrokes readQuickDraw(const QByteArray& bytes) {
    // The data set comes with one drawing to a line.
    const QByteArray text = detail::decodeText(bytes).trimmed().toUtf8().replace('\r', '\n');
    const QByteArray firstLine = text.left(text.indexOf('\n') + 1).trimmed();
    bool hasMore = firstLine.startsWith('{') && firstLine.endsWith('}');
    QJsonValue value = json::parse(hasMore ? firstLine : text);
    if (value[0].isObject()) {
        hasMore = value.toArray().size() > 1;
        value = value[0];
    }
    const json::Field root(value);
    return {value.isArray() ? root.list(readQuickDrawStroke)
                            : root["drawing"].list(readQuickDrawStroke),
            hasMore ? QStringList{"the file holds several drawings, and only the first was read"}
                    : QStringList()};
}

} // namespace tawami::ink
