#pragma once

#include "core/io/stroke_files.h"

namespace tawami::ink {

// Times come out in seconds and pressure on any scale. Strokes may be empty. All throw FormatError.

LoadedStrokes readStrokeTable(const QByteArray& bytes, std::optional<TimeUnit> timeUnit);
LoadedStrokes readInkMl(const QByteArray& bytes);
LoadedStrokes readStrokeJson(const QByteArray& bytes);

} // namespace tawami::ink
