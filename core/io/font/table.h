#pragma once

#include <QByteArray>

#include <initializer_list>

namespace tawami::font {

/// Bytes in a font file's order, with the high ones first.
class Table {
public:
    /// Sixteen bits each, signed or not.
    Table& words(std::initializer_list<qint64> values) { return append(values, 2); }
    Table& longs(std::initializer_list<qint64> values) { return append(values, 4); }
    Table& bytes(std::initializer_list<qint64> values) { return append(values, 1); }
    Table& raw(const QByteArray& more) {
        m_data += more;
        return *this;
    }
    Table& pad() { return raw(QByteArray(-size() & 3, '\0')); }

    [[nodiscard]] const QByteArray& data() const { return m_data; }
    [[nodiscard]] qint64 size() const { return m_data.size(); }

private:
    Table& append(std::initializer_list<qint64> values, int width) {
        for (const qint64 value : values) {
            for (int byte = width - 1; byte >= 0; --byte)
                m_data += static_cast<char>(value >> 8 * byte);
        }
        return *this;
    }

    QByteArray m_data;
};

} // namespace tawami::font
