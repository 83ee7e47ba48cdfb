#pragma once

#include "core/base/progress.h"
#include "core/io/errors.h"
#include "core/solid/mesh.h"

#include <QStringList>

namespace tawami {

/// Whether the bytes are a table whose headers name x, y and z.
bool isSectionTable(const QByteArray& bytes);

/// From a table of x, y and z, found by their headers or their order. An empty line, or a change in
/// a column called outline, contour, loop or part, begins another outline. Throws FormatError or
/// std::invalid_argument.
std::vector<CrossSection> parseSections(const QByteArray& bytes);

/// Numbers between commas, semicolons or spaces. Throws FormatError.
std::vector<double> parseHeights(const QString& text);

/// Traces images of one size, every page of each, from the bottom up and `spacing` pixels apart.
/// Blank ones at the ends are left out. Throws FileError or Cancelled.
std::vector<CrossSection> loadSlices(const QStringList& paths, double spacing,
                                     const Progress& progress = {});

/// The same, which adds to `notices` what the user should know.
std::vector<CrossSection> loadSlices(const QStringList& paths, double spacing, QStringList& notices,
                                     const Progress& progress = {});

/// What the user should know about the solid.
QStringList solidNotices(const Solid& solid);

/// Throws FileError unless the name ends in .stl or .obj.
void checkMeshName(const QString& path);

/// Writes binary STL or OBJ, whole or not at all. Throws FileError.
void saveMesh(const QString& path, const Mesh& mesh);

} // namespace tawami
