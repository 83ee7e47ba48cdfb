#include "core/io/points_file.h"

#include "core/io/detail/table.h"

#include <QLocale>

namespace tawami {

std::vector<Vec2> parsePoints(const QByteArray& bytes) {
    QStringList notices;
    return parsePoints(bytes, notices);
}

std::vector<Vec2> parsePoints(const QByteArray& bytes, QStringList& notices) {
    const io_detail::Table table(bytes);
    const auto [x, y] = table.pointColumns(notices);
    std::vector<Vec2> points(table.rowCount());
    for (std::size_t row = 0; row < points.size(); ++row)
        points[row] = {table.number(row, x, "x"), table.number(row, y, "y")};
    return points;
}

QByteArray toPointsCsv(std::span<const Vec2> points) {
    const auto exact = [](double value) {
        return QByteArray::number(value, 'g', QLocale::FloatingPointShortest);
    };
    QByteArray text = "x,y\n";
    for (const Vec2 point : points)
        text += exact(point.x) + ',' + exact(point.y) + '\n';
    return text;
}

} // namespace tawami
