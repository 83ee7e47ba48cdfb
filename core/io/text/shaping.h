#pragma once

#include "core/geometry/path.h"

#include <QFont>
#include <QString>

namespace tawami::text {

/// Glyphs are taken at this size and scaled, since Qt rounds font sizes to whole pixels.
inline constexpr int kShapingSize = 1000;

/// Glyphs that stay together, in ems, with the start of their baseline at the origin.
struct Cluster {
    Path outline;
    double advance = 0;
    /// Where in the text it starts.
    qsizetype first = 0;
    /// No installed font has an outline for some of it.
    bool isMissing = false;
};

enum class Grain : unsigned char {
    /// One cluster, with ligatures.
    Whole,
    /// One for each letter with its marks, from left to right.
    Letters,
};

/// One line in `font`, whose pixel size is kShapingSize. The text must be short enough for Qt's
/// coordinates: a few thousand characters.
std::vector<Cluster> shape(const QString& text, QFont font, Grain grain,
                           Qt::LayoutDirection direction);

} // namespace tawami::text
