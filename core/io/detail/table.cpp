#include "core/io/detail/table.h"

#include "core/io/detail/limits.h"
#include "core/io/detail/text.h"

#include <QRegularExpression>

#include <span>

namespace tawami::io_detail {

namespace {

std::optional<double> cellNumber(QString cell) {
    // Japanese keyboards type wide digits.
    for (QChar& character : cell) {
        if (character >= u'＋' && character <= u'９')
            character = QChar(character.unicode() - u'０' + u'0');
    }
    // With both marks, the last one is the decimal mark and the other groups thousands.
    if (cell.contains(',') && cell.contains('.'))
        cell.remove(cell.lastIndexOf(',') > cell.lastIndexOf('.') ? '.' : ',');
    bool isValid = false;
    const double value = cell.replace(',', '.').replace(QChar(0x2212), '-').toDouble(&isValid);
    return isValid && isReasonable(value) ? std::optional(value) : std::nullopt;
}

QStringList splitCells(const QString& line, QChar separator) {
    QStringList cells{QString()};
    bool isQuoted = false;
    for (const QChar character : separator == ' ' ? line.simplified() : line) {
        if (character == '"')
            isQuoted = !isQuoted;
        else if (character == separator && !isQuoted)
            cells.append(QString());
        else
            cells.last() += character;
    }
    for (QString& cell : cells)
        cell = cell.trimmed();
    while (!cells.isEmpty() && cells.last().isEmpty())
        cells.removeLast();
    return cells;
}

qsizetype countNumbers(const QStringList& cells) {
    return std::ranges::count_if(cells,
                                 [](const QString& cell) { return cellNumber(cell).has_value(); });
}

/// The one that gives the most rows of numbers, and then the least that is not a number.
QChar findSeparator(const QStringList& lines) {
    constexpr qsizetype kLinesTried = 200;
    QChar best;
    std::pair<qsizetype, qsizetype> bestScore{-1, 0};
    for (const QChar separator : QString("\t;,| ")) {
        std::pair<qsizetype, qsizetype> score;
        for (const QString& line : lines.mid(0, kLinesTried)) {
            const QStringList cells = splitCells(line, separator);
            if (const qsizetype numbers = countNumbers(cells); numbers >= 2)
                score = {score.first + 1, score.second - (cells.size() - numbers)};
        }
        if (score > bestScore) {
            bestScore = score;
            best = separator;
        }
    }
    return best;
}

QStringList linesOf(const QByteArray& bytes) {
    QString text = decodeText(bytes);
    kTableLines.check(std::max(text.count('\n'), text.count('\r')));
    QStringList lines =
        text.replace("\r\n", "\n").replace('\r', '\n').remove(QChar(0x1a)).split('\n');
    for (const QString& line : lines)
        kLineLength.check(line.size());
    return lines;
}

} // namespace

Table::Table(const QByteArray& bytes) {
    const QStringList lines = linesOf(bytes);
    const QChar separator = findSeparator(lines);
    // Spaces come in runs, so their number says nothing.
    if (separator != ' ')
        kTableCells.check(bytes.count(separator.toLatin1()));
    std::vector<Row> all;
    for (qsizetype i = 0; i < lines.size(); ++i) {
        // A spreadsheet's errors, such as #N/A and #DIV/0!, start like comments.
        static const QRegularExpression commentStart(R"(^\s*#(?!N/A|[A-Z/0]+[!?]))");
        const bool isComment = lines[i].contains('#') && lines[i].contains(commentStart);
        QStringList cells = splitCells(isComment ? lines[i].section('#', 1) : lines[i], separator);
        // A comment can be the header, but never data.
        if (!cells.isEmpty() &&
            (!isComment ||
             (countNumbers(cells) == 0 && (all.empty() || countNumbers(all.back().cells) < 2))))
            all.push_back({i + 1, std::move(cells)});
    }
    // A title may hold numbers too, such as a date, but not in the same places as the row below.
    const auto looksLikeData = [&](std::size_t i) {
        const qsizetype numbers = countNumbers(all[i].cells);
        return numbers >= 2 && (numbers == all[i].cells.size() || i + 1 == all.size() ||
                                countNumbers(all[i + 1].cells) >= 2);
    };
    std::size_t first = 0;
    while (first < all.size() && !looksLikeData(first))
        ++first;
    if (first == all.size())
        throw FormatError("there are no rows of numbers");
    // A row with one bad or missing value is not a header. A lone number on top may be a title.
    const auto isFlawedData = [&](std::size_t i) {
        const QStringList& cells = all[i].cells;
        if (cells.size() == 1)
            return i > 0 && cellNumber(cells[0]) && separator != ' ' &&
                   lines[all[i].line - 1].contains(separator);
        return cells.size() == m_columnCount &&
               cellNumber(cells[0]).has_value() != cellNumber(cells[1]).has_value();
    };
    m_columnCount = all[first].cells.size();
    while (first > 0 && isFlawedData(first - 1))
        --first;
    m_headers.resize(m_columnCount);
    // Names and units may take a row each.
    for (std::size_t i = first - std::min<std::size_t>(first, 2); i < first; ++i) {
        for (qsizetype c = 0; all[i].cells.size() >= m_columnCount && c < m_columnCount; ++c)
            m_headers[c] += ' ' + all[i].cells[c];
    }
    const QStringList header = first > 0 ? all[first - 1].cells : QStringList();
    std::ranges::copy_if(std::span(all).subspan(first), std::back_inserter(m_rows),
                         [&](const Row& row) { return row.cells != header; });
}

QStringList Table::headerWords(qsizetype column) const {
    static const QRegularExpression boundary(R"([^\p{L}]+|(?<=\p{Ll})(?=\p{Lu}))");
    QStringList words = m_headers.value(column).split(boundary, Qt::SkipEmptyParts);
    for (QString& word : words)
        word = word.toLower();
    return words;
}

std::optional<qsizetype> Table::findColumn(const QStringList& words) const {
    for (const QString& word : words) {
        std::optional<qsizetype> best;
        for (qsizetype column = 0; column < m_columnCount; ++column) {
            const QStringList header = headerWords(column);
            if (header.contains(word) && !header.contains("tilt") &&
                (!best || header.size() < headerWords(*best).size()))
                best = column;
        }
        if (best)
            return best;
    }
    return std::nullopt;
}

std::optional<std::pair<qsizetype, qsizetype>> Table::findPointColumns() const {
    const auto x = findColumn({"x", "xs", "posx"});
    const auto y = findColumn({"y", "ys", "posy"});
    return x && y && x != y ? std::optional(std::pair{*x, *y}) : std::nullopt;
}

std::pair<qsizetype, qsizetype> Table::pointColumns(QStringList& notices) const {
    if (const auto named = findPointColumns())
        return *named;
    const auto other = findColumn({"x", "y"});
    const auto z = findColumn({"z"});
    const auto [x, y] =
        other && z && other != z ? std::pair{*other, *z} : std::pair<qsizetype, qsizetype>{0, 1};
    constexpr qsizetype kLongestName = 30;
    if (!headerWords(x).isEmpty() && !headerWords(y).isEmpty())
        notices.append(
            QString(R"(no columns are headed x and y, so "%1" and "%2" were taken for them)")
                .arg(m_headers[x].simplified().left(kLongestName),
                     m_headers[y].simplified().left(kLongestName)));
    return {x, y};
}

QString Table::cell(std::size_t row, qsizetype column) const {
    return m_rows[row].cells.value(column);
}

bool Table::isNumber(std::size_t row, qsizetype column) const {
    return cellNumber(cell(row, column)).has_value();
}

double Table::number(std::size_t row, qsizetype column, const QString& name) const {
    constexpr qsizetype kLongestQuote = 30;
    const QString text = cell(row, column);
    if (const auto value = cellNumber(text))
        return *value;
    throw FormatError(QString("line %1: %2 %3")
                          .arg(QString::number(m_rows[row].line), name,
                               text.isEmpty() ? "is missing"
                                              : "is \"" + text.left(kLongestQuote).simplified() +
                                                    "\", not a usable number"));
}

} // namespace tawami::io_detail
