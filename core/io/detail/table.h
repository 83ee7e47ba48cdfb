#pragma once

#include <QStringList>

#include <optional>
#include <vector>

namespace tawami::io_detail {

/// Rows of numbers as spreadsheets and loggers save them: separated by commas, tabs, semicolons,
/// bars or spaces, with decimal points or commas, and below any titles, comments and headers.
class Table {
public:
    /// Throws FormatError if no line has two numbers.
    explicit Table(const QByteArray& bytes);

    [[nodiscard]] std::size_t rowCount() const { return m_rows.size(); }
    /// Of the first row.
    [[nodiscard]] qsizetype columnCount() const { return m_columnCount; }

    /// A column's header as lower-case words: "timeStamp (ms)" gives time, stamp and ms.
    [[nodiscard]] QStringList headerWords(qsizetype column) const;
    /// The column with the shortest header that holds one of the words; the earlier words first.
    [[nodiscard]] std::optional<qsizetype> findColumn(const QStringList& words) const;

    /// Those of x and y, if the headers name both.
    [[nodiscard]] std::optional<std::pair<qsizetype, qsizetype>> findPointColumns() const;

    /// Those, or else two other axes that are named, or else the first two. Adds a notice if that
    /// overrules the headers.
    [[nodiscard]] std::pair<qsizetype, qsizetype> pointColumns(QStringList& notices) const;

    /// In the file, from 1.
    [[nodiscard]] qsizetype lineOf(std::size_t row) const { return m_rows[row].line; }
    /// Empty if the row is too short.
    [[nodiscard]] QString cell(std::size_t row, qsizetype column) const;
    /// Throws FormatError, which names the line and calls the value `name`.
    [[nodiscard]] double number(std::size_t row, qsizetype column, const QString& name) const;
    [[nodiscard]] bool isNumber(std::size_t row, qsizetype column) const;

private:
    struct Row {
        qsizetype line = 0;
        QStringList cells;
    };

    QStringList m_headers;
    std::vector<Row> m_rows;
    qsizetype m_columnCount = 0;
};

} // namespace tawami::io_detail
