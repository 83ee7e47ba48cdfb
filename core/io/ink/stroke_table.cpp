#include "core/io/detail/table.h"
#include "core/io/ink/readers.h"

#include <QSet>

namespace tawami::ink {

namespace {

struct StrokeColumns {
    qsizetype x = 0;
    qsizetype y = 1;
    std::optional<qsizetype> time;
    std::optional<qsizetype> pressure;
    std::optional<qsizetype> stroke;
};

/// A column called "id" or "index" may just number the rows.
bool repeats(const io_detail::Table& table, qsizetype column) {
    for (std::size_t row = 1; row < table.rowCount(); ++row) {
        if (table.cell(row, column) == table.cell(row - 1, column))
            return true;
    }
    return false;
}

StrokeColumns findColumns(const io_detail::Table& table, QStringList& notices) {
    const auto [x, y] = table.pointColumns(notices);
    if (!table.findPointColumns() && !table.findColumn({"z"})) {
        const auto ifPresent = [&](qsizetype column) {
            return column < table.columnCount() && table.isNumber(0, column) ? std::optional(column)
                                                                             : std::nullopt;
        };
        return {0, 1, ifPresent(2), ifPresent(3), ifPresent(4)};
    }
    StrokeColumns columns{x, y,
                          table.findColumn({"t", "time", "timestamp", "times", "seconds", "sec",
                                            "ms", "millis", "milliseconds", "zeit", "temps"}),
                          table.findColumn({"pressure", "p", "force", "f", "druck", "pression"}),
                          table.findColumn({"stroke", "strokes", "trace", "strokeid"})};
    if (const auto other = table.findColumn({"idx", "id", "index", "path", "line"});
        !columns.stroke && other && repeats(table, *other))
        columns.stroke = other;
    return columns;
}

TimeUnit unitIn(const QStringList& header) {
    const auto hasAny = [&](const QStringList& words) {
        return std::ranges::any_of(words,
                                   [&](const QString& word) { return header.contains(word); });
    };
    if (hasAny({"ms", "msec", "millis", "milliseconds", "millisecond"}))
        return TimeUnit::Milliseconds;
    if (hasAny({"us", "µs", "μs", "usec", "micros", "microseconds"}))
        return TimeUnit::Microseconds;
    return hasAny({"ns", "nanos", "nanoseconds"}) ? TimeUnit::Nanoseconds : TimeUnit::Seconds;
}

} // namespace

LoadedStrokes readStrokeTable(const QByteArray& bytes, std::optional<TimeUnit> timeUnit) {
    const io_detail::Table table(bytes);
    LoadedStrokes loaded;
    const StrokeColumns columns = findColumns(table, loaded.notices);
    const TimeUnit unit = timeUnit.value_or(unitIn(table.headerWords(columns.time.value_or(-1))));
    const double perSecond = std::pow(1000, static_cast<int>(unit));
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        if (row == 0 || (columns.stroke &&
                         table.cell(row, *columns.stroke) != table.cell(row - 1, *columns.stroke)))
            loaded.strokes.push_back({{.hasTimes = columns.time.has_value(),
                                       .hasPressure = columns.pressure.has_value()}});
        loaded.strokes.back().pen.samples.push_back(
            {{table.number(row, columns.x, "x"), table.number(row, columns.y, "y")},
             columns.time ? table.number(row, *columns.time, "the time") / perSecond : 0,
             columns.pressure ? table.number(row, *columns.pressure, "the pressure") : 1});
    }
    return loaded;
}

} // namespace tawami::ink
