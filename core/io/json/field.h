#pragma once

#include "core/io/keywords.h"

#include <QJsonArray>
#include <QJsonObject>

#include <map>

namespace tawami::json {

/// A value in a JSON document that knows where it is, so that errors can say so. Each accessor
/// throws FormatError if the value is missing or of another type. A field must not outlive the
/// one that it came from.
class Field {
public:
    explicit Field(QJsonValue root) : m_value(std::move(root)) {}

    Field operator[](const char* key) const;
    [[nodiscard]] bool exists() const { return !m_value.isUndefined() && !m_value.isNull(); }
    [[nodiscard]] bool isText() const { return m_value.isString(); }

    [[nodiscard]] bool isObject() const { return m_value.isObject(); }

    [[nodiscard]] bool boolean() const;
    [[nodiscard]] double number() const;
    /// Never throws.
    [[nodiscard]] double numberOr(double fallback) const { return m_value.toDouble(fallback); }
    [[nodiscard]] double positiveNumber() const;
    [[nodiscard]] double numberIn(double least, double most) const;
    [[nodiscard]] int integer() const;
    [[nodiscard]] QString text() const;
    /// The fields of an object, which must all be text.
    [[nodiscard]] std::map<QString, QString> texts() const;
    [[nodiscard]] Vec2 point() const;
    /// A vector of length 1.
    [[nodiscard]] Vec2 direction() const;
    [[nodiscard]] Rect rect() const;
    [[nodiscard]] Affine affine() const;
    /// The length of a list.
    [[nodiscard]] qsizetype count() const { return array().size(); }

    template <class Enum>
    [[nodiscard]] Enum keyword() const {
        if (const auto value = fromKeyword<Enum>(text()))
            return *value;
        fail(QString("\"%1\" is not a known value").arg(text().simplified()));
    }

    template <class Visit>
    void forEach(const Visit& visit) const {
        const QJsonArray elements = array();
        for (qsizetype i = 0; i < elements.size(); ++i)
            visit(Field(elements[i], this, nullptr, i));
    }

    /// What `read` makes of each element of an array.
    template <class Read>
    [[nodiscard]] auto list(const Read& read) const {
        std::vector<std::invoke_result_t<Read, Field>> values;
        values.reserve(count());
        forEach([&](const Field& element) { values.push_back(std::invoke(read, element)); });
        return values;
    }

    /// What `read` makes of a file that is held in Base64.
    template <class Read>
    [[nodiscard]] auto embedded(const Read& read) const {
        const QByteArray file = QByteArray::fromBase64(text().toLatin1());
        try {
            return read(file);
        } catch (const FormatError& error) {
            fail(error.what());
        }
    }

    /// Sets `target` to what `read` makes of the field, if that exists.
    template <class T, class Read>
    void readInto(T& target, const Read& read) const {
        if (exists())
            target = std::invoke(read, *this);
    }

    [[noreturn]] void fail(const QString& cause) const;

private:
    Field(QJsonValue value, const Field* parent, const char* key, qsizetype index)
        : m_value(std::move(value)), m_parent(parent), m_key(key), m_index(index) {}

    void expect(bool condition, const char* expected) const;
    [[nodiscard]] QJsonArray array() const;
    [[nodiscard]] QString location() const;

    QJsonValue m_value;
    const Field* m_parent = nullptr;
    const char* m_key = nullptr;
    qsizetype m_index = 0;
};

inline constexpr const char* kUnknownKind =
    "this JSON is not a Tawami document, nor pen strokes from signature_pad, perfect-freehand or "
    "Quick, Draw!";

/// Throws FormatError if the start of a file is a comment with JSON after it.
void refuseComment(const QString& head);

/// Throws FormatError with the line and the cause unless `bytes` hold one JSON object or array.
QJsonValue parse(const QByteArray& bytes);

QJsonArray toJson(Vec2 point);
QJsonArray toJson(const Rect& box);
QJsonArray toJson(const Affine& map);

template <class Range, class Write = std::identity>
QJsonArray toJsonArray(const Range& values, const Write& write = {}) {
    QJsonArray array;
    for (const auto& value : values)
        array.append(std::invoke(write, value));
    return array;
}

} // namespace tawami::json
