#pragma once

#include "core/geometry/vec2.h"

#include <QByteArray>
#include <QStringList>

#include <span>
#include <vector>

namespace tawami {

/// The x and y columns of a table, by their headers or else the first two. Throws FormatError.
std::vector<Vec2> parsePoints(const QByteArray& bytes);
/// The same, which adds a notice if the headers name other columns.
std::vector<Vec2> parsePoints(const QByteArray& bytes, QStringList& notices);

/// CSV under the header "x,y", with every digit.
QByteArray toPointsCsv(std::span<const Vec2> points);

} // namespace tawami
