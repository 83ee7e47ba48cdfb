#include "core/io/json/field.h"

#include "core/io/detail/limits.h"
#include "core/io/detail/text.h"

#include <QJsonDocument>
#include <QRegularExpression>

namespace tawami::json {

Field Field::operator[](const char* key) const {
    expect(m_value.isObject(), "an object");
    return {m_value[QLatin1String(key)], this, key, 0};
}

bool Field::boolean() const {
    expect(m_value.isBool(), "true or false");
    return m_value.toBool();
}

double Field::number() const {
    expect(m_value.isDouble(), "a number");
    expect(io_detail::isReasonable(m_value.toDouble()), "a number between -1e15 and 1e15");
    return m_value.toDouble();
}

double Field::positiveNumber() const {
    expect(number() > 0, "a positive number");
    return number();
}

double Field::numberIn(double least, double most) const {
    if (number() < least || number() > most)
        fail(QString("expected a number from %1 to %2").arg(least).arg(most));
    return number();
}

int Field::integer() const {
    expect(number() == m_value.toInt(), "a whole number");
    return m_value.toInt();
}

QString Field::text() const {
    expect(isText(), "text");
    return m_value.toString();
}

std::map<QString, QString> Field::texts() const {
    expect(m_value.isObject(), "an object");
    std::map<QString, QString> values;
    for (const QString& key : m_value.toObject().keys()) {
        expect(m_value[key].isString(), "text in each field");
        values[key] = m_value[key].toString();
    }
    return values;
}

Vec2 Field::point() const {
    const std::vector<double> numbers = list(&Field::number);
    expect(numbers.size() == 2, "two numbers");
    return {numbers[0], numbers[1]};
}

Vec2 Field::direction() const {
    constexpr double kRounding = 1e-3;
    expect(std::abs(length(point()) - 1) < kRounding, "a vector of length 1");
    return point();
}

Rect Field::rect() const {
    const std::vector<Vec2> corners = list(&Field::point);
    expect(corners.size() == 2 && corners[0].x < corners[1].x && corners[0].y < corners[1].y,
           "a top left and a bottom right corner");
    return {corners[0], corners[1]};
}

Affine Field::affine() const {
    const std::vector<Vec2> columns = list(&Field::point);
    expect(columns.size() == 3, "two axes and an origin");
    return {columns[0], columns[1], columns[2]};
}

void Field::fail(const QString& cause) const {
    throw FormatError(m_parent ? location() + ": " + cause : cause);
}

void Field::expect(bool condition, const char* expected) const {
    if (!condition)
        fail(m_value.isUndefined() ? "is missing" : QString("expected ") + expected);
}

QJsonArray Field::array() const {
    expect(m_value.isArray(), "a list");
    return m_value.toArray();
}

QString Field::location() const {
    if (!m_parent)
        return {};
    const QString outer = m_parent->location();
    if (!m_key)
        return outer + '[' + QString::number(m_index) + ']';
    return outer.isEmpty() ? m_key : outer + '.' + m_key;
}

void refuseComment(const QString& head) {
    static const QRegularExpression commented(
        R"(\A(?:\s*+(?:(?://|#)[^\n]*+|/\*(?s:.*?)\*/))++\s*[{[])");
    if (head.contains(commented))
        throw FormatError(
            "it starts with a comment, which JSON does not allow; delete the comment");
}

QJsonValue parse(const QByteArray& bytes) {
    io_detail::kJsonValues.check(bytes.count(','));
    // Pictures can make a document longer than text may be.
    const bool isPlain = bytes.startsWith("{\"") && bytes.isValidUtf8();
    const QByteArray utf8 = isPlain ? bytes : io_detail::decodeText(bytes).toUtf8();
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(utf8, &error);
    if (error.error != QJsonParseError::NoError) {
        const QByteArray near = utf8.mid(std::max(error.offset - 1, 0), 3);
        throw FormatError(QString(near.contains("//") || near.contains("/*")
                                      ? "there is a comment on line %1, which JSON does not allow"
                                      : "the file is damaged or cut short on line %1")
                              .arg(utf8.left(error.offset).count('\n') + 1));
    }
    return document.isArray() ? QJsonValue(document.array()) : QJsonValue(document.object());
}

QJsonArray toJson(Vec2 point) {

    return {point.x, point.y};
}

QJsonArray toJson(const Rect& box) {
    return {toJson(box.min), toJson(box.max)};
}

QJsonArray toJson(const Affine& map) {
    return {toJson(map.xAxis), toJson(map.yAxis), toJson(map.origin)};
}

} // namespace tawami::json
